package dev.rmx.nucleus.internal.object;

import akka.actor.typed.ActorRef;
import dev.rmx.nucleus.Command;
import dev.rmx.nucleus.ObjectState;
import dev.rmx.nucleus.Queueing;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Semaphore;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.internal.event.Event;

/** A semaphore. Only the head of the queue is ever served, so a large request is never starved by small ones. */
final class SemaphoreActor extends QueueActor<Semaphore> {
    record Plan(Queueing queueing, int initial, int max) implements Blueprint<Semaphore> {
        @Override
        public Semaphore token(ActorRef<Command> ref, String name) {
            return new Semaphore(ref, name);
        }

        @Override
        public LegacyObjectActor<Semaphore> create(ObjectArgs<Semaphore> birth) {
            return new SemaphoreActor(birth, this);
        }
    }

    private final int max;
    private int units;

    private SemaphoreActor(ObjectArgs<Semaphore> birth, Plan plan) {
        super(birth, plan.queueing());
        this.max = plan.max();
        this.units = plan.initial();
    }

    @Override
    protected void onCall(Request request) {
        if (request.call() instanceof Semaphore.SendUnits send) {
            if (isWithin(request, send.units(), max - units)) {
                change(send.units());
                queueChanged();
                answer(request);
            }
        } else if (request.call() instanceof Semaphore.ReceiveUnits receive) {
            if (isWithin(request, receive.units(), max)) {
                receive(request, receive);
            }
        } else {
            refuseKind(request);
        }
    }

    private boolean isWithin(Request request, int asked, int most) {
        if (asked < 0) {
            refuse(request, Status.PARAM, "a number of units cannot be negative");
        } else if (asked > most) {
            refuse(request, Status.LIMIT, "it has " + units + " units and holds at most " + max);
        }
        return asked >= 0 && asked <= most;
    }

    private void receive(Request request, Semaphore.ReceiveUnits receive) {
        WaitQueue.Waiter first = head();
        boolean wouldBeHead = first == null
                || (queueing == Queueing.PRIORITY && request.caller().priority() < first.priority);
        if (receive.units() == 0) {
            answer(request, units);
        } else if (wouldBeHead && receive.units() <= units) {
            give(request);
        } else {
            enqueue(request, receive.limit());
        }
    }

    @Override
    void queueChanged() {
        for (WaitQueue.Waiter first = head(); first != null && wanted(first.request) <= units; first = head()) {
            give(dequeue(first));
        }
    }

    private void give(Request request) {
        change(-wanted(request));
        grant(request, units);
    }

    private void change(int by) {
        units += by;
        if (observed()) {
            report(new Event.UnitsMoved(token, by, units));
        }
    }

    private static int wanted(Request request) {
        return ((Semaphore.ReceiveUnits) request.call()).units();
    }

    @Override
    String waitsFor(Request request) {
        return wanted(request) + (wanted(request) == 1 ? " unit of " : " units of ") + token.name();
    }

    @Override
    protected ObjectState inspect() {
        return state(waiters(), "queue", queueing, "units", units, "max", max);
    }
}
