package dev.rmx.nucleus.internal.queue;

import static java.util.Objects.requireNonNull;

import akka.Done;
import akka.actor.typed.ActorRef;
import akka.actor.typed.Props;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Caller;
import dev.rmx.nucleus.Command;
import dev.rmx.nucleus.ObjectState;
import dev.rmx.nucleus.Queueing;
import dev.rmx.nucleus.Region;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.Task;
import dev.rmx.nucleus.TimeLimit;
import dev.rmx.nucleus.internal.event.Event;
import dev.rmx.nucleus.internal.object.Blueprint;
import dev.rmx.nucleus.internal.object.DeletionGuard;
import dev.rmx.nucleus.internal.object.Facts;
import dev.rmx.nucleus.internal.object.InternalCall;
import dev.rmx.nucleus.internal.object.Kernel;
import dev.rmx.nucleus.internal.object.ObjectActor;
import dev.rmx.nucleus.internal.object.ObjectArgs;
import dev.rmx.nucleus.internal.object.Waiting;
import dev.rmx.nucleus.internal.queue.WaitQueue.Waiter;
import org.jspecify.annotations.Nullable;

/**
 * A region. It lends its holder the priority of its most urgent waiter; the holder passes that on to whatever it waits
 * at, which is how raising follows a chain.
 */
public final class RegionActor extends ObjectActor<Region> implements Waiters.Resource<Call<Done>>, DeletionGuard {
    public record Plan(Queueing queueing) implements Blueprint<Region> {
        @Override
        public Region token(ActorRef<Command> ref, String name) {
            return new Region(ref, name);
        }

        @Override
        public ObjectActor<Region> create(ObjectArgs<Region> args) {
            return new RegionActor(args, queueing);
        }

        @Override
        public Props props() {
            return Kernel.QUEUE_PROPS;
        }
    }

    private final Waiters<Call<Done>> waiters;
    private @Nullable Caller holder;

    /** The most urgent priority lent to this holder. Lending only what is more urgent still ends a cycle of raises. */
    private int lent;

    /** Counts the entries, so that a grant which comes back late cannot end a later hold. */
    private long holds;

    private RegionActor(ObjectArgs<Region> args, Queueing queueing) {
        super(args);
        waiters = new Waiters<>(this, queueing, this);
    }

    @Override
    protected void onCall(Request request) {
        if (request.call() instanceof Region.ReceiveControl receive) {
            enter(request, receive, TimeLimit.FOREVER);
        } else if (request.call() instanceof Region.SendControl send) {
            leave(request, send);
        } else if (request.call() instanceof Region.AcceptControl accept) {
            enter(request, accept, TimeLimit.NO_WAIT);
        } else if (request.call() instanceof Region.ReceiveControlWithin receive) {
            enter(request, receive, receive.limit());
        } else {
            replies.refuseKind(request);
        }
    }

    private void enter(Request request, Call<Done> call, TimeLimit limit) {
        if (holder == null) {
            watch(request.caller());
            admit(request, call);
        } else if (isHeldBy(request.caller().actor())) {
            replies.refuse(request, Status.CONTEXT, "the caller already holds it");
        } else if (call instanceof Region.AcceptControl) {
            replies.refuse(request, Status.BUSY, holder.name() + " holds it");
        } else {
            waiters.add(request, call, limit);
            raiseHolder();
        }
    }

    private void leave(Request request, Region.SendControl call) {
        if (isHeldBy(request.caller().actor())) {
            passOn();
            replies.done(request, call);
        } else {
            replies.refuse(request, Status.CONTEXT, "the caller does not hold it");
        }
    }

    private boolean isHeldBy(ActorRef<?> actor) {
        return holder != null && holder.actor().equals(actor);
    }

    private void admit(Request request, Call<Done> call) {
        Caller entrant = request.caller();
        holder = entrant;
        lent = Integer.MAX_VALUE;
        long hold = ++holds;
        if (events.observed()) {
            events.report(new Event.Entered(token, entrant));
        }
        // A task is never deleted inside a region, and leaves its regions itself when it ends.
        replies.grant(
                request,
                call,
                Done.done(),
                entrant.isTask()
                        ? null
                        : () -> {
                            if (holder != null && holds == hold) {
                                release();
                            }
                        });
        raiseHolder();
    }

    private void release() {
        if (events.observed()) {
            events.report(new Event.Exited(token, requireNonNull(holder)));
        }
        holder = null;
        retryDeletion();
    }

    private void passOn() {
        release();
        queueChanged();
    }

    @Override
    public void queueChanged() {
        for (Waiter<Call<Done>> first; holder == null && isLive() && (first = waiters.head()) != null; ) {
            admit(waiters.remove(first), first.call);
        }
    }

    private void raiseHolder() {
        InternalCall.Raise raise = raiseDue();
        if (raise != null) {
            calls().post(raise);
        }
    }

    /** The call that lends the holder more than it has been lent, if that is due. It counts as made. */
    private InternalCall.@Nullable Raise raiseDue() {
        Waiter<Call<Done>> first = waiters.queueing == Queueing.PRIORITY ? waiters.head() : null;
        if (first == null || holder == null || !holder.isTask() || first.priority >= lent) {
            return null;
        }
        lent = first.priority;
        return new InternalCall.Raise(new Task(holder.actor().unsafeUpcast(), holder.name()), lent);
    }

    @Override
    public void moved(Runnable done) {
        InternalCall.Raise raise = raiseDue();
        if (raise == null) {
            done.run();
        } else {
            callThen(raise, done);
        }
    }

    @Override
    protected Waiting queue() {
        return waiters;
    }

    @Override
    protected void onStopped(ActorRef<?> caller) {

        if (holder != null && isHeldBy(caller)) {
            events.warn("passes on: " + holder.name() + " stopped inside it");
            passOn();
        }
    }

    @Override
    public @Nullable String objectionToDeletion(Caller by) {
        return isHeldBy(by.actor()) ? "the caller holds it" : null;
    }

    @Override
    public boolean isDeletable() {
        return holder == null;
    }

    @Override
    public String waitsFor(Call<Done> call) {
        return token.name();
    }

    @Override
    protected ObjectState inspect() {
        return new Facts().with("queue", waiters.queueing).state(token, holder, waiters.describe());
    }
}
