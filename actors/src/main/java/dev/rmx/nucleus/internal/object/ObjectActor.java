package dev.rmx.nucleus.internal.object;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.ExtensibleBehavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.Signal;
import akka.actor.typed.Terminated;
import akka.actor.typed.TypedActorContext;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Adapter;
import akka.actor.typed.javadsl.Behaviors;
import dev.rmx.nucleus.Answer;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Caller;
import dev.rmx.nucleus.Command;
import dev.rmx.nucleus.Mailbox;
import dev.rmx.nucleus.ObjectState;
import dev.rmx.nucleus.Region;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Segment;
import dev.rmx.nucleus.Semaphore;
import dev.rmx.nucleus.Token;
import dev.rmx.nucleus.TypedMailbox;
import dev.rmx.nucleus.internal.base.Grant;
import dev.rmx.nucleus.internal.base.Refs;
import dev.rmx.nucleus.internal.event.Event;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The life of an object: creation, the calls that all objects answer, deletion and crashes. However it ends, each
 * request it holds is answered and its job is told.
 */
public abstract class ObjectActor<T extends Token> extends ExtensibleBehavior<Command> {
    private enum Phase {
        LIVE,
        /** Deletion is certain, and {@link #windDown} is at work. */
        DYING,
        /** Waiting for the job to strike the object off. */
        LEAVING,
        GONE
    }

    public final ActorContext<Command> context;
    public final JobContext job;
    public final T token;
    public final Reporter events;
    public final Replies replies;

    // Made on first use: an idle object should cost little more than a bare actor.
    private @Nullable OutgoingCalls calls;
    private @Nullable Deletions deletions;

    private @Nullable ActorRef<?> lastWatched;
    private Phase phase = Phase.LIVE;

    protected ObjectActor(ObjectArgs<T> args) {
        context = args.context();
        job = args.job();
        token = args.token();
        events = new Reporter(token, job.kernel().observer());
        replies = new Replies(events);
    }

    /** The first thing an object does. It must answer the call that created it, with its token. */
    protected void onStart(Reply<T> creation) {
        creation.ok(token);
    }

    /** Serves a call of the object's own kind; for any other, {@link Replies#refuseKind}. */
    protected abstract void onCall(Request request);

    protected void onNotice(Notice notice) {}

    /** A watched actor has stopped. */
    protected void onStopped(ActorRef<?> actor) {}

    protected void afterMessage() {}

    /** The object's figures and queue. */
    protected abstract ObjectState inspect();

    /** If the request is still waiting here, answers it E$FLUSHING. */
    protected void withdraw(Request request) {}

    /** Does what must come before the object goes. Meanwhile answers and notices arrive, but new calls are refused. */
    protected void windDown(Runnable done) {
        done.run();
    }

    /** Answers every request still held, at once. Runs exactly once: on deletion, a crash, or the system's end. */
    protected void flush() {}

    /** The queue at which callers wait, if there is one. It hears of withdrawals, stops and the end before the hooks do. */
    protected @Nullable Waiting queue() {
        return null;
    }

    public final OutgoingCalls calls() {
        if (calls == null) {
            calls = new OutgoingCalls(Caller.of(context.getSelf()).named(token.name()));
        }
        return calls;
    }

    /** Makes a call and then runs {@code done}: when the answer comes, or sooner if this object goes. */
    public final void callThen(Call<?> call, Runnable done) {
        Runnable once = replies.atLatestWhenGoing(done);
        calls().call(call, answer -> once.run());
    }

    public final Alarms alarms() {
        return new Alarms(context);
    }

    /** Asks to hear when this caller stops. A task needs no watching: it withdraws its own requests. */
    public final void watch(Caller caller) {
        if (!caller.isTask()) {
            watch(caller.actor());
        }
    }

    /** The watch stays on after a wait ends, since most callers come again and watching costs two messages. */
    public final void watch(ActorRef<?> actor) {
        if (actor != lastWatched && Refs.canStop(actor)) {
            lastWatched = actor;
            // Unlike the typed context, this does not ask to be inside Akka's own call of the actor.
            Adapter.toClassic(context).watch(Adapter.toClassic(actor));
        }
    }

    public final boolean isLive() {
        return phase == Phase.LIVE;
    }

    /** The object's first behaviour. Only the root job and the processor have no call that created them. */
    public final Behavior<Command> begin(@Nullable Request creation, Blueprint<T> plan) {
        replies.setInHand(creation);
        try {
            if (events.observed()) {
                events.report(new Event.Created(token, inspect()));
            }
            if (creation != null) {
                onStart(replies.to(creation, plan.in(job.job(), token.name())));
            }
            afterMessage();
        } catch (RuntimeException failure) {
            crash(failure);
        }
        return next();
    }

    @Override
    public final Behavior<Command> receive(TypedActorContext<Command> ignored, Command command) {
        handle(command, Adapter.toClassic(context).sender());
        return next();
    }

    /**
     * Handles a message for a thread that has claimed the actor, without the layers through which Akka would pass it. The
     * object must use nothing of its context that asks to be inside those. False if only Akka can handle the message, as
     * when it might stop the actor.
     */
    public final boolean handlesDirectly(Object message, akka.actor.ActorRef sender) {
        if (!isLive() || !(message instanceof Request || message instanceof Answer || message instanceof Notice)) {
            return false;
        }
        handle(message, sender);
        replies.setInHand(null);
        return true;
    }

    private void handle(Object command, akka.actor.ActorRef sender) {
        try {
            if (command instanceof Request request) {
                serve(request);
            } else if (command instanceof Answer<?> answer) {
                onAnswer(answer, sender);
            } else if (phase == Phase.LEAVING) {
                return;
            } else if (command instanceof Alarms.Due due) {
                due.run();
            } else if (command instanceof Notice notice) {
                onNotice(notice);
            }
            if (!isFlushed()) {
                afterMessage();
            }
        } catch (RuntimeException failure) {
            crash(failure);
        }
    }

    @Override
    public final Behavior<Command> receiveSignal(TypedActorContext<Command> ignored, Signal signal) {
        if (signal instanceof PostStop) {
            if (!isFlushed()) {
                flushAll();
            }
            finish();
            return Behaviors.same();
        }
        try {
            if (signal instanceof Terminated terminated && phase != Phase.LEAVING) {
                lastWatched = null;
                inQueue(queue -> queue.callerStopped(terminated.getRef()));
                onStopped(terminated.getRef());
                afterMessage();
            }
        } catch (RuntimeException failure) {
            crash(failure);
        }
        return next();
    }

    private void onAnswer(Answer<?> answer, akka.actor.ActorRef sender) {
        Grant grant = sender instanceof Grant carried ? carried : null;
        if (phase != Phase.LEAVING || answer.call() instanceof InternalCall.Release) {
            calls().onAnswer(answer, grant);
        } else if (grant != null) {
            grant.giveBack();
        }
    }

    private Behavior<Command> next() {
        replies.setInHand(null);
        return phase == Phase.GONE ? Behaviors.stopped() : this;
    }

    private void serve(Request request) {
        replies.setInHand(request);
        if (events.observed()) {
            events.report(new Event.Asked(token, request));
        }
        Call<?> call = request.call();
        if (phase == Phase.LEAVING && call instanceof Request.Withdraw withdraw) {
            // The call to be withdrawn may be this very deletion, whose answer must come first.
            replies.pending(request, withdraw);
        } else if (phase != Phase.LIVE && !isServedWhileDying(call)) {
            replies.refuseDeleted(request);
        } else if (isBusiest(call)) {
            onCall(request);
        } else if (call instanceof Token.CommonCall && !(call.target() instanceof Segment)) {
            serveCommon(request);
        } else if (call instanceof Request.Withdraw withdraw) {
            if (deletions == null || !isLive() || !deletions.withdraw(withdraw.request())) {
                inQueue(queue -> queue.withdraw(withdraw.request()));
                withdraw(withdraw.request());
            }
            replies.done(request, withdraw);
        } else if (call instanceof InternalCall.Move move) {
            Waiting queue = queue();
            if (queue != null) {
                queue.move(move.request(), move.priority(), () -> replies.done(request, move));
            } else {
                replies.done(request, move);
            }
        } else if (call instanceof InternalCall.GiveBack back) {
            takeBack(request, back);
        } else if (call instanceof Routine<?> routine) {
            run(request, routine);
        } else {
            onCall(request);
        }
    }

    private void takeBack(Request request, InternalCall.GiveBack call) {
        ActorRef<?> caller = request.caller().actor();
        if (Refs.hasStopped(caller)) {
            // Else its other waits would be served again, and what they return would fall behind later grants.
            inQueue(queue -> queue.callerStopped(caller));
        }
        call.grant().undo();
        inQueue(Waiting::serveAgain);
        replies.done(request, call);
    }

    private void inQueue(Consumer<Waiting> action) {
        Waiting queue = queue();
        if (queue != null) {
            action.accept(queue);
        }
    }

    private boolean isServedWhileDying(Call<?> call) {
        return phase == Phase.DYING
                && (call instanceof Token.Inspect
                        || (this instanceof DeletionGuard guard && guard.servesWhileDying(call)));
    }

    /** A test against an interface is slow on Java 17 when it fails, so these calls skip the ones in {@link #serve}. */
    private static boolean isBusiest(Call<?> call) {
        return call instanceof Mailbox.Send
                || call instanceof Mailbox.Receive
                || call instanceof TypedMailbox.Send
                || call instanceof TypedMailbox.Receive
                || call instanceof Region.ReceiveControlWithin
                || call instanceof Region.ReceiveControl
                || call instanceof Region.SendControl
                || call instanceof Semaphore.ReceiveUnits
                || call instanceof Semaphore.SendUnits;
    }

    private <R> void run(Request request, Routine<R> routine) {
        Routine.Steps<R> steps = new Routine.Steps<>(job, calls(), replies.pending(request, routine));
        steps.guarded(() -> routine.run(steps));
    }

    private void serveCommon(Request request) {
        if (request.call() instanceof Token.Inspect inspect) {
            replies.ok(request, inspect, fullState());
        } else if (request.call() instanceof Token.GetType getType) {
            replies.ok(request, getType, token.type());
        } else {
            if (deletions == null) {
                deletions = new Deletions(replies);
            }
            deletions.serve(request, guard());
            retryDeletion();
        }
    }

    /** {@link #inspect}, with the deletions that wait. */
    public final ObjectState fullState() {
        return deletions == null ? inspect() : deletions.addTo(inspect());
    }

    private @Nullable DeletionGuard guard() {
        return this instanceof DeletionGuard guard ? guard : null;
    }

    /** Starts a deletion that is waiting, if it now may. */
    public final void retryDeletion() {
        if (deletions != null && isLive() && deletions.begin(guard())) {
            die();
        }
    }

    /** Ends the object, even if deletion is disabled. */
    public final void die() {
        if (isLive()) {
            phase = Phase.DYING;
            windDown(this::leave);
        }
    }

    private void crash(RuntimeException failure) {
        events.crashed(failure);
        leave();
        replies.refuseInHand("it crashed: " + failure);
    }

    private void leave() {
        if (isFlushed()) {
            return;
        }
        try {
            flushAll();
        } finally {
            events.report(new Event.Deleted(token));
            if (token.equals(job.job())) {
                finish();
            } else {
                calls().call(new InternalCall.Release(job.job(), token), released -> finish());
            }
        }
    }

    private boolean isFlushed() {
        return phase == Phase.LEAVING || phase == Phase.GONE;
    }

    private void flushAll() {
        phase = Phase.LEAVING;
        replies.flush();
        inQueue(Waiting::flush);
        flush();
    }

    private void finish() {
        phase = Phase.GONE;
        if (deletions != null) {
            deletions.finish();
        }
        replies.flush();
    }
}
