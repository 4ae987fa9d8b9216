package dev.rmx.nucleus.internal.object;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorRef;
import dev.rmx.nucleus.Caller;
import dev.rmx.nucleus.ObjectState;
import dev.rmx.nucleus.Queueing;
import dev.rmx.nucleus.Region;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.TimeLimit;
import dev.rmx.nucleus.Token;
import dev.rmx.nucleus.internal.event.Event;
import dev.rmx.nucleus.internal.object.WaitQueue.Waiter;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An object at which callers wait. Each wait ends once: granted, timed out, withdrawn, or with the object. */
abstract class QueueActor<T extends Token> extends LegacyObjectActor<T> {
    final Queueing queueing;
    private @Nullable WaitQueue queue;

    QueueActor(ObjectArgs<T> birth, Queueing queueing) {
        super(birth);
        this.queueing = queueing;
    }

    /** Completes "ann waits for". */
    abstract String waitsFor(Request request);

    /** A waiter has left ungranted, or has moved, so the head may be another. */
    void queueChanged() {}

    /** Answers a waiter that has left the queue ungranted. */
    void dismissed(Waiter waiter, Status status, String detail) {
        refuse(waiter.request, status, detail);
    }

    final @Nullable Waiter head() {
        return queue == null ? null : queue.head();
    }

    /** Queues the request, or with no time to wait refuses it and returns null. */
    final @Nullable Waiter enqueue(Request request, TimeLimit limit) {
        if (limit.ticks() == 0) {
            refuse(request, Status.TIME, "");
            return null;
        }
        if (queue == null) {
            queue = new WaitQueue(queueing);
        }
        Waiter waiter = queue.add(request);
        if (!limit.isForever()) {
            waiter.alarm = after(limit.duration(), () -> {
                dismiss(waiter, Status.TIME, "");
                queueChanged();
            });
        }
        watch(request.caller());
        if (observed()) {
            report(new Event.Queued(token, request, waiter.priority));
        }
        return waiter;
    }

    /** Takes a waiter out, to be granted. */
    final Request dequeue(Waiter waiter) {
        requireNonNull(queue).remove(waiter);
        if (waiter.alarm != Alarm.NONE) {
            waiter.alarm.cancel();
        }
        return waiter.request;
    }

    final void grant(Request request, Object value) {
        if (observed()) {
            report(new Event.Granted(token, request));
        }
        answer(request, value);
    }

    final List<ObjectState.Waiter> waiters() {
        List<ObjectState.Waiter> waiters = new ArrayList<>();
        if (queue != null) {
            for (Waiter waiter : queue.inOrder()) {
                Caller caller = waiter.request.caller().withPriority(waiter.priority);
                waiters.add(new ObjectState.Waiter(caller, waitsFor(waiter.request), token instanceof Region));
            }
        }
        return waiters;
    }

    @Override
    protected void withdraw(Request request) {
        Waiter waiter = queue == null ? null : queue.find(request);
        if (waiter != null) {
            dismiss(waiter, Status.FLUSHING, "withdrawn");
            queueChanged();
        }
    }

    @Override
    protected void move(Request request, int priority, Runnable done) {
        Waiter waiter = queue == null ? null : queue.find(request);
        if (waiter != null) {
            requireNonNull(queue).move(waiter, priority);
            report(new Event.Moved(token, waiter.request, priority));
            queueChanged();
        }
        done.run();
    }

    @Override
    protected void onStopped(ActorRef<?> actor) {
        if (queue != null) {
            queue.findAll(actor).forEach(waiter -> dismiss(waiter, Status.FLUSHING, "its caller has stopped"));
            queueChanged();
        }
    }

    @Override
    protected void flush() {
        for (Waiter waiter = head(); waiter != null; waiter = head()) {
            dismiss(waiter, Status.EXIST, "it has been deleted");
        }
    }

    private void dismiss(Waiter waiter, Status status, String detail) {
        dequeue(waiter);
        dismissed(waiter, status, detail);
    }
}
