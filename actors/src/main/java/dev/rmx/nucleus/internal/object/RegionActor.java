package dev.rmx.nucleus.internal.object;

import static java.util.Objects.requireNonNull;

import akka.Done;
import akka.actor.typed.ActorRef;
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
import org.jspecify.annotations.Nullable;

/**
 * A region. It lends its holder the priority of its most urgent waiter; the holder passes that on to whatever it waits
 * at, which is how raising follows a chain.
 */
final class RegionActor extends QueueActor<Region> {
    record Plan(Queueing queueing) implements Blueprint<Region> {
        @Override
        public Region token(ActorRef<Command> ref, String name) {
            return new Region(ref, name);
        }

        @Override
        public LegacyObjectActor<Region> create(ObjectArgs<Region> birth) {
            return new RegionActor(birth, queueing);
        }
    }

    private @Nullable Caller holder;

    /** The most urgent priority lent to this holder. Lending only what is more urgent still ends a cycle of raises. */
    private int lent;

    private RegionActor(ObjectArgs<Region> birth, Queueing queueing) {
        super(birth, queueing);
    }

    @Override
    protected void onCall(Request request) {
        Call<?> call = request.call();
        if (call instanceof Region.SendControl) {
            if (isHeldBy(request.caller().actor())) {
                passOn();
                answer(request);
            } else {
                refuse(request, Status.CONTEXT, "the caller does not hold it");
            }
        } else if (!(call instanceof Region.ReceiveControl || call instanceof Region.AcceptControl)) {
            refuseKind(request);
        } else if (holder == null) {
            watch(request.caller());
            admit(request);
        } else if (isHeldBy(request.caller().actor())) {
            refuse(request, Status.CONTEXT, "the caller already holds it");
        } else if (call instanceof Region.AcceptControl) {
            refuse(request, Status.BUSY, holder.name() + " holds it");
        } else {
            enqueue(request, TimeLimit.FOREVER);
            raiseHolder(null);
        }
    }

    private boolean isHeldBy(ActorRef<?> actor) {
        return holder != null && holder.actor().equals(actor);
    }

    private void admit(Request request) {
        holder = request.caller();
        lent = Integer.MAX_VALUE;

        if (observed()) {
            report(new Event.Entered(token, holder));
        }
        grant(request, Done.done());
        raiseHolder(null);
    }

    private void passOn() {
        if (observed()) {
            report(new Event.Exited(token, requireNonNull(holder)));
        }
        holder = null;
        retryDeletion();
        WaitQueue.Waiter first = head();
        if (first != null && isLive()) {
            admit(dequeue(first));
        }
    }

    private void raiseHolder(@Nullable Runnable done) {
        WaitQueue.Waiter first = queueing == Queueing.PRIORITY ? head() : null;
        if (first == null || holder == null || !holder.isTask() || first.priority >= lent) {
            if (done != null) {
                done.run();
            }
            return;
        }
        lent = first.priority;
        Call<Done> raise = new InternalCall.Raise(new Task(holder.actor().unsafeUpcast(), holder.name()), lent);
        if (done == null) {
            raise.post(asCaller());
        } else {
            callBeforeLeaving(raise, done);
        }
    }

    @Override
    protected void move(Request request, int priority, Runnable done) {
        super.move(request, priority, () -> raiseHolder(done));
    }

    @Override
    protected void onStopped(ActorRef<?> actor) {
        super.onStopped(actor);
        if (holder != null && isHeldBy(actor)) {
            warn("passes on: " + holder.name() + " stopped inside it");
            passOn();
        }
    }

    @Override
    protected @Nullable String objectionToDeletion(Caller by) {
        return isHeldBy(by.actor()) ? "the caller holds it" : null;
    }

    @Override
    protected boolean isDeletable() {
        return holder == null;
    }

    @Override
    String waitsFor(Request request) {
        return token.name();
    }

    @Override
    protected ObjectState inspect() {
        return state(holder, waiters(), "queue", queueing);
    }
}
