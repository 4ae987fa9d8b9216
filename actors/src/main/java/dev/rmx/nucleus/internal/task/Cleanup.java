package dev.rmx.nucleus.internal.task;

import static java.util.Objects.requireNonNull;

import akka.actor.ActorRefProvider;
import akka.actor.FunctionRef;
import akka.actor.typed.javadsl.Adapter;
import dev.rmx.nucleus.Answer;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Caller;
import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.Mailbox;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Semaphore;
import dev.rmx.nucleus.Task;
import dev.rmx.nucleus.TimeLimit;
import dev.rmx.nucleus.Token;
import dev.rmx.nucleus.TypedMailbox;
import dev.rmx.nucleus.internal.base.Grant;
import dev.rmx.nucleus.internal.base.Refs;
import dev.rmx.nucleus.internal.object.Handoff;
import dev.rmx.nucleus.internal.object.JobContext;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import scala.runtime.BoxedUnit;

/**
 * The calls of a deleted task's body while it unwinds, so that {@code finally} blocks can give back what they took. The
 * task's actor has gone, so they go straight to their objects, and only those that cannot wait are made.
 */
final class Cleanup {
    /** A body that catches the deletion and goes on must not live for ever. */
    private static final int MOST_CALLS = 10_000;

    private final Task task;
    private final JobContext job;
    private final BodyThread thread;
    private int calls;

    Cleanup(Task task, JobContext job, BodyThread thread) {
        this.task = task;
        this.job = job;
        this.thread = thread;
    }

    /** Returns null if the call could wait, or the schedule is over. */
    @Nullable
    Answer<?> attempt(Call<?> call) {
        if (!cannotWait(call) || ++calls > MOST_CALLS) {
            return null;
        }
        ActorRefProvider provider = requireNonNull(Refs.classic(task.ref())).provider();
        akka.actor.ActorSystem system = provider.guardian().underlying().system();
        // In a simulation the body must not run in the middle of the step that answers it.
        Executor later = job.kernel().lockstep() ? system.dispatcher() : Runnable::run;
        Handoff<Answer<?>> result = new Handoff<>(job.kernel().threads());
        AtomicBoolean waiting = new AtomicBoolean(true);
        Consumer<Runnable> wake = handOver -> {
            if (waiting.getAndSet(false)) {
                handOver.run();
                if (!thread.isCurrent()) {
                    thread.awaitBody();
                }
            }
        };
        FunctionRef self = new FunctionRef(Refs.newPath(provider), provider, system, (sender, message) -> {
            if (message instanceof Answer<?> answer) {
                later.execute(() -> wake.accept(() -> {
                    if (sender instanceof Grant grant) {
                        grant.accept();
                    }
                    result.give(answer);
                }));
            } else if (job.kernel().lockstep()) {
                // The schedule is over, and no answer will come.
                wake.accept(result::close);
            }
            return BoxedUnit.UNIT;
        });
        self.watch(Adapter.toClassic(job.root().ref()));
        Request request =
                new Request(call, Caller.of(Adapter.<Answer<?>>toTyped(self)).named(task.name()), 0);
        call.target().ref().tell(request);
        if (call instanceof Token.Delete || call instanceof Task.Suspend) {
            // These seldom wait, and if they would, they end with E$FLUSHING.
            request.withdraw().post(request.caller());
        }
        if (waiting.get()) {
            thread.pause();
        }
        Answer<?> answer = result.take();
        self.stop();
        return answer;
    }

    private static boolean cannotWait(Call<?> call) {
        TimeLimit limit = limitOf(call);
        if (limit != null) {
            return limit.ticks() == 0;
        }
        boolean isTasksOwn = call instanceof Task.Act || call instanceof Task.AwaitEnd;
        Token target = call.target();
        return call instanceof Token.CommonCall
                || target instanceof Job
                || target instanceof Mailbox
                || target instanceof Semaphore
                || (target instanceof Task && !isTasksOwn);
    }

    private static @Nullable TimeLimit limitOf(Call<?> call) {
        if (call instanceof Mailbox.Receive receive) {
            return receive.limit();
        } else if (call instanceof Mailbox.SendWhenRoom send) {
            return send.limit();
        } else if (call instanceof TypedMailbox.Receive<?> receive) {
            return receive.limit();
        } else if (call instanceof TypedMailbox.Send send) {
            return send.limit();
        } else if (call instanceof Semaphore.ReceiveUnits receive) {
            return receive.limit();
        }
        return call instanceof Job.Lookup lookup ? lookup.limit() : null;
    }
}
