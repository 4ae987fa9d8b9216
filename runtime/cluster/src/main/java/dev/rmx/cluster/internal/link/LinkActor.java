package dev.rmx.cluster.internal.link;

import akka.actor.Address;
import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.Terminated;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Adapter;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import akka.actor.typed.javadsl.TimerScheduler;
import dev.rmx.cluster.internal.wire.Codec;
import dev.rmx.cluster.internal.wire.Frame;
import dev.rmx.cluster.internal.wire.LinkMessage;
import dev.rmx.cluster.internal.wire.LockMessage;
import dev.rmx.cluster.internal.wire.WireException;
import dev.rmx.nucleus.Command;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.internal.object.Notice;
import dev.rmx.nucleus.internal.object.Reporter;
import java.time.Duration;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * This member's end of the link to one address. It outlives the incarnations there, so that all calls to an address
 * pass through one mailbox and keep their order. It knows nothing of Akka Cluster: it is told who joins and is removed.
 */
public final class LinkActor extends AbstractBehavior<Command> {
    /**
     * What all of a member's links share.
     *
     * @param network gives a way, which may lose frames, to the link that a member has for this one
     * @param joinTimeout how long calls wait for an address that is not known to be a member's
     */
    public record Setup(
            long ownUid,
            Codec codec,
            Function<Address, Consumer<Frame>> network,
            BiConsumer<MemberId, LockMessage> locks,
            Duration joinTimeout) {}

    public record Joined(long uid) implements Notice {}

    /** The member has been removed from the cluster, or this one has. */
    public record Removed() implements Notice {}

    /** @param canWait whether it may wait for the next tick, to share a frame */
    public record Tell(LockMessage message, boolean canWait) implements Notice {}

    private enum Due implements Notice {
        /** Comes behind whatever else is in the mailbox, so that a busy link fills its frames. */
        FLUSH,
        TICK,
        JOIN_TIMEOUT
    }

    private static final Duration TICK = Duration.ofMillis(20);

    private final TimerScheduler<Command> timers;
    private final Setup setup;
    private final Address address;
    private final UnreadAnswers unread = new UnreadAnswers();

    /** Null before the first call, and while the address has no member. */
    private @Nullable Session session;

    private boolean wasRemoved;
    private boolean flushing;
    private boolean ticking;

    /** All that passes between this member and one incarnation of the other. */
    private final class Session implements Outbox {
        final FrameStream stream = new FrameStream();
        final CallsSent sent = new CallsSent(getContext(), this);
        final CallsServed served = new CallsServed(getContext(), this);
        long uid;

        @Override
        public void send(LinkMessage message, UnaryOperator<ActorRef<?>> redirect) {
            stream.add(setup.codec().encode(message, redirect));
            flushSoon();
        }
    }

    private LinkActor(ActorContext<Command> context, TimerScheduler<Command> timers, Setup setup, Address address) {
        super(context);
        this.timers = timers;
        this.setup = setup;
        this.address = address;
    }

    /** Spawn it with {@link Kernel#PROPS}, whose mailbox loses no request when it stops. */
    public static Behavior<Command> create(Setup setup, Address address) {
        return Behaviors.withTimers(
                timers -> Behaviors.setup(context -> new LinkActor(context, timers, setup, address)));
    }

    @Override
    public Receive<Command> createReceive() {
        return newReceiveBuilder()
                .onMessage(Request.class, step(this::onRequest))
                .onMessage(
                        CallsServed.Served.class,
                        step(served -> served.calls().onServed(served.answer(), served.grant())))
                .onMessage(
                        RemoteGrant.Settled.class,
                        step(settled -> settled.grant().calls.onSettled(settled)))
                .onMessage(Frame.class, step(this::onFrame))
                .onMessage(Due.class, step(this::onDue))
                .onMessage(Tell.class, step(this::onTell))
                .onMessage(RemoteGrant.Unread.class, step(answer -> unread.add(answer.reader(), answer.grant())))
                .onMessage(Joined.class, step(this::onJoined))
                .onMessage(Removed.class, step(removed -> onRemoved()))
                .onSignal(Terminated.class, step(terminated -> onStopped(terminated.getRef())))
                .onSignal(PostStop.class, stopped -> {
                    close("this member has shut down");
                    return this;
                })
                .build();
    }

    /** Handles a message, and keeps the clock running only while something waits for it. */
    private <M> akka.japi.function.Function<M, Behavior<Command>> step(Consumer<M> handler) {
        return message -> {
            handler.accept(message);
            if (!ticking && ((session != null && session.stream.isBusy()) || !unread.isEmpty())) {
                ticking = true;
                timers.startSingleTimer(Due.TICK, TICK);
            }
            return this;
        };
    }

    private void onRequest(Request request) {
        if (session == null && wasRemoved) {
            CallsSent.refuse(request, Status.EXIST, address + " and this member are no longer in one cluster");
            return;
        }
        if (session == null) {
            // A token can arrive before the news that its member has joined.
            session = new Session();
            timers.startSingleTimer(Due.JOIN_TIMEOUT, setup.joinTimeout());
        }
        session.sent.send(
                request, Adapter.toTyped(Adapter.toClassic(getContext()).sender()));
    }

    private void onJoined(Joined joined) {
        timers.cancel(Due.JOIN_TIMEOUT);
        if (session == null) {
            session = new Session();
        }
        session.uid = joined.uid();
        session.stream.open(new FrameStream.Route(
                setup.ownUid(), joined.uid(), setup.network().apply(address)));
    }

    private void onRemoved() {
        wasRemoved = true;
        close(address + " and this member are no longer in one cluster");
    }

    private void close(String why) {
        if (session != null) {
            if (session.stream.isOpen()) {
                session.sent.close(Status.DEV_OFFLINE, why + "; the call may have taken effect");
            } else {
                session.sent.close(Status.EXIST, why);
            }
            session.served.close();
            session = null;
        }
    }

    private void onDue(Due due) {
        switch (due) {
            case FLUSH -> {
                flushing = false;
                if (session != null) {
                    session.stream.flush();
                }
            }
            case TICK -> {
                ticking = false;
                unread.acceptThoseRead();
                if (session != null) {
                    session.stream.tick();
                }
            }
            case JOIN_TIMEOUT -> close(address + " is not a member of this cluster");
        }
    }

    private void flushSoon() {
        if (!flushing) {
            flushing = true;
            getContext().getSelf().tell(Due.FLUSH);
        }
    }

    private void onTell(Tell tell) {
        if (session != null) {
            session.stream.add(setup.codec().encode(tell.message()));
            if (!tell.canWait()) {
                flushSoon();
            }
        }
    }

    private void onStopped(ActorRef<?> actor) {
        if (session != null) {
            session.sent.onStopped(actor);
            session.served.onStopped(actor);
        }
    }

    private void onFrame(Frame frame) {
        if (session != null) {
            for (byte[] bytes : session.stream.receive(frame)) {
                read(session, bytes);
            }
        }
    }

    private void read(Session from, byte[] bytes) {
        Object message;
        try {
            message = setup.codec().decode(bytes);
        } catch (WireException unreadable) {
            onUnreadable(from, Codec.header(bytes), unreadable);
            return;
        }
        if (message instanceof LinkMessage.Asking asking) {
            from.served.onAsked(asking);
        } else if (message instanceof LinkMessage.Answered answered) {
            from.sent.onAnswered(answered);
        } else if (message instanceof LinkMessage.Seen seen) {
            from.served.settle(seen.id(), true);
        } else if (message instanceof LinkMessage.GiveBack back) {
            from.served.settle(back.id(), false);
        } else if (message instanceof LinkMessage.CallerStopped stopped) {
            from.served.onCallerStopped(stopped.caller());
        } else if (message instanceof LockMessage lock) {
            setup.locks().accept(new MemberId(address, from.uid), lock);
        }
    }

    private void onUnreadable(Session from, Codec.Header header, WireException why) {
        if (header.isCall()) {
            from.served.onUnreadableCall(header.id(), why);
        } else if (header.isAnswer()) {
            from.sent.onUnreadableAnswer(header.id(), why);
        } else {
            Reporter.LOG.warn("a message from {} is ignored: {}", address, why.problem());
        }
    }
}
