package dev.rmx.nucleus.internal.object;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorRef;
import dev.rmx.nucleus.Caller;
import dev.rmx.nucleus.Command;
import dev.rmx.nucleus.ObjectState;
import dev.rmx.nucleus.ObjectType;
import dev.rmx.nucleus.Queueing;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.TimeLimit;
import dev.rmx.nucleus.Token;
import dev.rmx.nucleus.internal.object.WaitQueue.Waiter;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** The one processor. The head of its priority queue is the work that runs, and stays queued until it is done. */
final class ProcessorActor extends QueueActor<ProcessorActor.Processor> {
    record Processor(ActorRef<Command> ref, String name) implements Token {
        @Override
        public ObjectType type() {
            return ObjectType.DEVICE;
        }

        @Override
        public String describe() {
            return "the processor";
        }
    }

    record Plan() implements Blueprint<Processor> {
        @Override
        public Processor token(ActorRef<Command> ref, String name) {
            return new Processor(ref, name);
        }

        @Override
        public LegacyObjectActor<Processor> create(ObjectArgs<Processor> birth) {
            return new ProcessorActor(birth);
        }
    }

    private @Nullable Waiter running;
    private long since;
    private Alarm finish = Alarm.NONE;

    private ProcessorActor(ObjectArgs<Processor> birth) {
        super(birth, Queueing.PRIORITY);
    }

    @Override
    protected void onCall(Request request) {
        if (request.call() instanceof InternalCall.Compute compute) {
            requireNonNull(enqueue(request, TimeLimit.FOREVER)).remaining =
                    compute.duration().toNanos();
            queueChanged();
        } else {
            refuseKind(request);
        }
    }

    @Override
    void queueChanged() {
        if (head() == running) {
            return;
        }
        Waiter preempted = running;
        if (preempted != null) {
            stopRunning(preempted);
            if (preempted.remaining == 0) {
                answer(dequeue(preempted), Duration.ZERO);
            } else {
                remark("pre-empts " + preempted.request.caller().name());
            }
        }
        Waiter next = head();
        running = next;
        if (next != null) {
            remark("runs " + next.request.caller().name());
            since = home.kernel().clock().nanos();
            finish = after(Duration.ofNanos(next.remaining), () -> {
                running = null;
                answer(dequeue(next), Duration.ZERO);
                queueChanged();
            });
        }
    }

    private void stopRunning(Waiter work) {
        finish.cancel();
        work.remaining = Math.max(0, work.remaining - (home.kernel().clock().nanos() - since));
        running = null;
    }

    @Override
    void dismissed(Waiter waiter, Status status, String detail) {
        if (waiter == running) {
            stopRunning(waiter);
        }
        if (status == Status.FLUSHING) {
            answer(waiter.request, Duration.ofNanos(waiter.remaining));
        } else {
            super.dismissed(waiter, status, detail);
        }
    }

    @Override
    protected String objectionToDeletion(Caller by) {
        return "the processor cannot be deleted";
    }

    @Override
    String waitsFor(Request request) {
        return "the processor";
    }

    @Override
    protected ObjectState inspect() {
        return state(waiters(), "queue", queueing);
    }
}
