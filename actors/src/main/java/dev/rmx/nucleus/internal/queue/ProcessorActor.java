package dev.rmx.nucleus.internal.queue;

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
import dev.rmx.nucleus.internal.object.Alarm;
import dev.rmx.nucleus.internal.object.Blueprint;
import dev.rmx.nucleus.internal.object.DeletionGuard;
import dev.rmx.nucleus.internal.object.Facts;
import dev.rmx.nucleus.internal.object.InternalCall.Compute;
import dev.rmx.nucleus.internal.object.ObjectActor;
import dev.rmx.nucleus.internal.object.ObjectArgs;
import dev.rmx.nucleus.internal.object.Waiting;
import dev.rmx.nucleus.internal.queue.WaitQueue.Waiter;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The one processor. The head of its priority queue is the work that runs, and stays queued until it is done. */
public final class ProcessorActor extends ObjectActor<ProcessorActor.Processor>
        implements Waiters.Resource<Compute>, DeletionGuard {
    public record Processor(ActorRef<Command> ref, String name) implements Token {
        @Override
        public ObjectType type() {
            return ObjectType.DEVICE;
        }

        @Override
        public String describe() {
            return "the processor";
        }
    }

    public record Plan() implements Blueprint<Processor> {
        @Override
        public Processor token(ActorRef<Command> ref, String name) {
            return new Processor(ref, name);
        }

        @Override
        public ObjectActor<Processor> create(ObjectArgs<Processor> args) {
            return new ProcessorActor(args);
        }
    }

    private final Waiters<Compute> waiters = new Waiters<>(this, Queueing.PRIORITY, this);

    /** What is left of the work that has been pre-empted. */
    private final Map<Waiter<Compute>, Duration> preempted = new HashMap<>();

    private @Nullable Waiter<Compute> running;
    private long since;
    private Alarm finish = Alarm.NONE;

    private ProcessorActor(ObjectArgs<Processor> args) {
        super(args);
    }

    @Override
    protected void onCall(Request request) {
        if (request.call() instanceof Compute compute) {
            waiters.add(request, compute, TimeLimit.FOREVER);
            queueChanged();
        } else {
            replies.refuseKind(request);
        }
    }

    @Override
    public void queueChanged() {
        if (waiters.head() == running) {
            return;
        }
        Waiter<Compute> before = running;
        if (before != null) {
            Duration left = stop(before);
            if (left.isZero()) {
                replies.ok(waiters.remove(before), before.call, left);
            } else {
                preempted.put(before, left);
                events.remark("pre-empts " + before.request.caller().name());
            }
        }
        Waiter<Compute> next = waiters.head();
        running = next;
        if (next != null) {
            events.remark("runs " + next.request.caller().name());
            since = job.kernel().clock().nanos();
            finish = alarms().after(preempted.getOrDefault(next, next.call.duration()), () -> {
                stop(next);
                replies.ok(waiters.remove(next), next.call, Duration.ZERO);
                queueChanged();
            });
        }
    }

    /** Takes the work off the processor, and returns what is left of it. */
    private Duration stop(Waiter<Compute> work) {
        Duration left = Objects.requireNonNullElse(preempted.remove(work), work.call.duration());
        if (work == running) {
            finish.cancel();
            running = null;
            left = left.minusNanos(job.kernel().clock().nanos() - since);
        }
        return left.isNegative() ? Duration.ZERO : left;
    }

    @Override
    public boolean dismissing(Waiter<Compute> work, Status status) {
        Duration left = stop(work);
        if (status == Status.FLUSHING) {
            replies.ok(work.request, work.call, left);
        }
        return status == Status.FLUSHING;
    }

    @Override
    public String objectionToDeletion(Caller by) {
        return "the processor cannot be deleted";
    }

    @Override
    public String waitsFor(Compute call) {
        return "the processor";
    }

    @Override
    protected Waiting queue() {
        return waiters;
    }

    @Override
    protected ObjectState inspect() {
        return new Facts().with("queue", waiters.queueing).state(token, waiters.describe());
    }
}
