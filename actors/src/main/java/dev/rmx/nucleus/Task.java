package dev.rmx.nucleus;

import static java.util.Objects.requireNonNull;

import akka.Done;
import akka.actor.typed.ActorRef;
import dev.rmx.nucleus.internal.base.Routes;
import java.time.Duration;

/** A thread of control with a priority. It has a straight-line body, or an actor that makes its calls through it. */
public record Task(ActorRef<Command> ref, String name) implements Token {
    public Task {
        ref = Routes.to(requireNonNull(ref, "ref"));
        requireNonNull(name, "name");
    }

    @Override
    public ObjectType type() {
        return ObjectType.TASK;
    }

    /** SUSPEND$TASK; it counts, to 255, and waits until the task is out of all regions. */
    public Call<Done> suspend() {
        return new Suspend(this);
    }

    /** RESUME$TASK; {@code E$STATE} if it is not suspended. */
    public Call<Done> resume() {
        return new Resume(this);
    }

    /** GET$PRIORITY, as raised by regions. */
    public Call<Integer> getPriority() {
        return new GetPriority(this);
    }

    /** SET$PRIORITY; 0 means the job's maximum. */
    public Call<Done> setPriority(int priority) {
        return new SetPriority(this, priority);
    }

    /** Waits until the task has ended or been deleted; {@code E$EXIST} if it already has. */
    public Call<Done> awaitEnd() {
        return new AwaitEnd(this);
    }

    /** Has a task with no body make a call, after those it was given earlier. See {@link Job#createActorTask}. */
    public <R> Call<R> perform(Call<R> call) {
        return new Perform<>(this, call);
    }

    /** SLEEP, for the task itself or a task with no body. */
    public Call<Done> sleep(Duration duration) {
        return new Sleep(this, duration);
    }

    /** Computes on the shared processor, for the task itself or a task with no body. */
    public Call<Done> work(Duration duration) {
        return new Work(this, duration);
    }

    /** SEND$CONTROL: leaves the region entered last, for the task itself or a task with no body. */
    public Call<Done> sendControl() {
        return new SendControl(this);
    }

    /** A task's own calls. */
    public sealed interface TaskCall<R> extends Call<R> {}

    /** What a task does, as opposed to what is done to it. */
    public sealed interface Act<R> extends TaskCall<R> {}

    public record Suspend(Task target) implements TaskCall<Done> {
        public Suspend {
            requireNonNull(target, "target");
        }
    }

    public record Resume(Task target) implements TaskCall<Done> {
        public Resume {
            requireNonNull(target, "target");
        }
    }

    public record GetPriority(Task target) implements TaskCall<Integer> {
        public GetPriority {
            requireNonNull(target, "target");
        }
    }

    public record SetPriority(Task target, int priority) implements TaskCall<Done> {
        public SetPriority {
            requireNonNull(target, "target");
        }
    }

    public record AwaitEnd(Task target) implements TaskCall<Done> {
        public AwaitEnd {
            requireNonNull(target, "target");
        }
    }

    public record Perform<R>(Task target, Call<R> call) implements Act<R> {
        public Perform {
            requireNonNull(target, "target");
            requireNonNull(call, "call");
        }

        @Override
        public String describe() {
            return call.describe();
        }
    }

    public record Sleep(Task target, Duration duration) implements Act<Done> {
        public Sleep {
            requireNonNull(target, "target");
            requireNonNull(duration, "duration");
        }
    }

    public record Work(Task target, Duration duration) implements Act<Done> {
        public Work {
            requireNonNull(target, "target");
            requireNonNull(duration, "duration");
        }
    }

    public record SendControl(Task target) implements Act<Done> {
        public SendControl {
            requireNonNull(target, "target");
        }
    }
}
