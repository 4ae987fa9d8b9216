package dev.rmx.nucleus.internal.queue;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorRef;
import dev.rmx.nucleus.Caller;
import dev.rmx.nucleus.ObjectState;
import dev.rmx.nucleus.Queueing;
import dev.rmx.nucleus.Region;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.TimeLimit;
import dev.rmx.nucleus.internal.event.Event;
import dev.rmx.nucleus.internal.object.Alarm;
import dev.rmx.nucleus.internal.object.ObjectActor;
import dev.rmx.nucleus.internal.object.Replies;
import dev.rmx.nucleus.internal.object.Waiting;
import dev.rmx.nucleus.internal.queue.WaitQueue.Waiter;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The callers who wait at one object. Each wait ends once: granted, timed out, withdrawn, or with the object. */
public final class Waiters<C> implements Waiting {
    /** What the waiters are waiting for. */
    public interface Resource<C> {
        /** Completes "ann waits for". */
        String waitsFor(C call);

        /** A waiter has left ungranted, or has moved, or a grant has come back. */
        default void queueChanged() {}

        /** Runs {@code done} once a change of priority has had all its effects. */
        default void moved(Runnable done) {
            done.run();
        }

        /** A waiter is leaving ungranted. Returns true if this has answered it. */
        default boolean dismissing(Waiter<C> waiter, Status status) {
            return false;
        }
    }

    private final ObjectActor<?> actor;
    private final Resource<C> resource;
    final Queueing queueing;
    private @Nullable WaitQueue<C> queue;

    public Waiters(ObjectActor<?> actor, Queueing queueing, Resource<C> resource) {
        this.actor = actor;
        this.queueing = queueing;
        this.resource = resource;
    }

    public @Nullable Waiter<C> head() {
        return queue == null ? null : queue.head();
    }

    /** Queues the request, or with no time to wait refuses it and returns null. */
    public @Nullable Waiter<C> add(Request request, C call, TimeLimit limit) {
        if (limit.ticks() == 0) {
            actor.replies.refuse(request, Status.TIME, "");
            return null;
        }
        if (queue == null) {
            queue = new WaitQueue<>(queueing);
        }
        Waiter<C> waiter = queue.add(request, call);
        if (!limit.isForever()) {
            waiter.alarm = actor.alarms().after(limit.duration(), () -> {
                dismiss(waiter, Status.TIME, "");
                resource.queueChanged();
            });
        }
        actor.watch(request.caller());
        if (actor.events.observed()) {
            actor.events.report(new Event.Queued(actor.token, request, waiter.priority));
        }
        return waiter;
    }

    /** Takes a waiter out, to be granted. */
    public Request remove(Waiter<C> waiter) {
        requireNonNull(queue).remove(waiter);
        if (waiter.alarm != Alarm.NONE) {
            waiter.alarm.cancel();
        }
        return waiter.request;
    }

    @Override
    public void withdraw(Request request) {
        Waiter<C> waiter = queue == null ? null : queue.find(request);
        if (waiter != null) {
            dismiss(waiter, Status.FLUSHING, "withdrawn");
            resource.queueChanged();
        }
    }

    @Override
    public void move(Request request, int priority, Runnable done) {
        Waiter<C> waiter = queue == null ? null : queue.find(request);
        if (waiter != null) {
            requireNonNull(queue).move(waiter, priority);
            actor.events.report(new Event.Moved(actor.token, waiter.request, priority));
            resource.queueChanged();
        }
        resource.moved(done);
    }

    @Override
    public void callerStopped(ActorRef<?> caller) {
        if (queue != null) {
            queue.findAll(caller).forEach(waiter -> dismiss(waiter, Status.FLUSHING, "its caller has stopped"));
            resource.queueChanged();
        }
    }

    @Override
    public void serveAgain() {
        resource.queueChanged();
    }

    @Override
    public void flush() {
        dismissAll(Status.EXIST, Replies.DELETED);
    }

    void dismissAll(Status status, String detail) {
        for (Waiter<C> waiter = head(); waiter != null; waiter = head()) {
            dismiss(waiter, status, detail);
        }
    }

    /** For the object's state, in the order of service. */
    public List<ObjectState.Waiter> describe() {
        List<ObjectState.Waiter> waiters = new ArrayList<>();
        for (Waiter<C> waiter : queue == null ? List.<Waiter<C>>of() : queue.inOrder()) {
            Caller caller = waiter.request.caller().withPriority(waiter.priority);
            waiters.add(new ObjectState.Waiter(caller, resource.waitsFor(waiter.call), actor.token instanceof Region));
        }
        return waiters;
    }

    private void dismiss(Waiter<C> waiter, Status status, String detail) {
        remove(waiter);
        if (!resource.dismissing(waiter, status)) {
            actor.replies.refuse(waiter.request, status, detail);
        }
    }
}
