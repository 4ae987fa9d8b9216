package dev.rmx.nucleus.internal.queue;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Props;
import dev.rmx.nucleus.Command;
import dev.rmx.nucleus.ObjectState;
import dev.rmx.nucleus.Queueing;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Semaphore;
import dev.rmx.nucleus.Semaphore.ReceiveUnits;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.internal.event.Event;
import dev.rmx.nucleus.internal.object.Blueprint;
import dev.rmx.nucleus.internal.object.Facts;
import dev.rmx.nucleus.internal.object.Kernel;
import dev.rmx.nucleus.internal.object.ObjectActor;
import dev.rmx.nucleus.internal.object.ObjectArgs;
import dev.rmx.nucleus.internal.object.Waiting;
import dev.rmx.nucleus.internal.queue.WaitQueue.Waiter;

/** A semaphore. Only the head of the queue is ever served, so a large request is never starved by small ones. */
public final class SemaphoreActor extends ObjectActor<Semaphore> implements Waiters.Resource<ReceiveUnits> {
    public record Plan(Queueing queueing, int initial, int max) implements Blueprint<Semaphore> {
        @Override
        public Semaphore token(ActorRef<Command> ref, String name) {
            return new Semaphore(ref, name);
        }

        @Override
        public ObjectActor<Semaphore> create(ObjectArgs<Semaphore> args) {
            return new SemaphoreActor(args, this);
        }

        @Override
        public Props props() {
            return Kernel.QUEUE_PROPS;
        }
    }

    private final Waiters<ReceiveUnits> waiters;
    private final int max;

    /** It can pass the maximum only by grants that came back after others had filled their room. None is lost. */
    private long units;

    private SemaphoreActor(ObjectArgs<Semaphore> args, Plan plan) {
        super(args);
        waiters = new Waiters<>(this, plan.queueing(), this);
        max = plan.max();
        units = plan.initial();
    }

    @Override
    protected void onCall(Request request) {
        if (request.call() instanceof Semaphore.SendUnits send) {
            if (isWithin(request, send.units(), max - count())) {
                change(send.units());
                queueChanged();
                replies.done(request, send);
            }
        } else if (request.call() instanceof ReceiveUnits receive) {
            if (isWithin(request, receive.units(), max)) {
                receive(request, receive);
            }
        } else {
            replies.refuseKind(request);
        }
    }

    /** Refuses the request if it is not. */
    private boolean isWithin(Request request, int asked, int most) {
        if (asked < 0) {
            replies.refuse(request, Status.PARAM, "a number of units cannot be negative");
        } else if (asked > most) {
            replies.refuse(request, Status.LIMIT, "it has " + count() + " units and holds at most " + max);
        }
        return asked >= 0 && asked <= most;
    }

    private void receive(Request request, ReceiveUnits call) {
        Waiter<ReceiveUnits> first = waiters.head();
        boolean wouldBeHead = first == null
                || (waiters.queueing == Queueing.PRIORITY && request.caller().priority() < first.priority);
        if (call.units() == 0) {
            replies.ok(request, call, count());
        } else if (wouldBeHead && call.units() <= units) {
            give(request, call);
        } else {
            waiters.add(request, call, call.limit());
        }
    }

    @Override
    public void queueChanged() {
        for (Waiter<ReceiveUnits> first = waiters.head();
                first != null && first.call.units() <= units;
                first = waiters.head()) {
            give(waiters.remove(first), first.call);
        }
    }

    private void give(Request request, ReceiveUnits call) {
        change(-call.units());
        replies.grant(request, call, count(), () -> change(call.units()));
    }

    /** What callers are told. */
    private int count() {
        return (int) Math.min(units, max);
    }

    private void change(int by) {
        units += by;
        if (events.observed()) {
            events.report(new Event.UnitsMoved(token, by, count()));
        }
    }

    @Override
    public String waitsFor(ReceiveUnits call) {
        return call.units() + (call.units() == 1 ? " unit of " : " units of ") + token.name();
    }

    @Override
    protected Waiting queue() {
        return waiters;
    }

    @Override
    protected ObjectState inspect() {
        return new Facts()
                .with("queue", waiters.queueing)
                .with("units", count())
                .with("max", max)
                .state(token, waiters.describe());
    }
}
