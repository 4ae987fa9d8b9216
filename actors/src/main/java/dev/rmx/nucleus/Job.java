package dev.rmx.nucleus;

import static java.util.Objects.requireNonNull;

import akka.Done;
import akka.actor.typed.ActorRef;
import dev.rmx.nucleus.internal.base.Routes;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * Owns objects, within limits, and keeps a directory of names. Deleting a job deletes all it owns. An object created
 * with an empty name is given a numbered one.
 */
public record Job(ActorRef<Command> ref, String name) implements Token {
    public Job {
        ref = Routes.to(requireNonNull(ref, "ref"));
        requireNonNull(name, "name");
    }

    @Override
    public ObjectType type() {
        return ObjectType.JOB;
    }

    /** A mailbox with the capacity configured as {@code rmx.mailbox-capacity}. */
    public Call<Mailbox> createMailbox(String name, Queueing queueing) {
        return new CreateMailbox(this, name, queueing, OptionalInt.empty());
    }

    /** A mailbox that queues at most this many messages. */
    public Call<Mailbox> createMailbox(String name, Queueing queueing, int capacity) {
        return new CreateMailbox(this, name, queueing, OptionalInt.of(capacity));
    }

    public Call<Semaphore> createSemaphore(String name, int initial, int max, Queueing queueing) {
        return new CreateSemaphore(this, name, initial, max, queueing);
    }

    public Call<Region> createRegion(String name, Queueing queueing) {
        return new CreateRegion(this, name, queueing);
    }

    public Call<Segment> createSegment(int size) {
        return new CreateSegment(this, size);
    }

    /** A task with a straight-line body, which starts at once. Priority 0 means the job's maximum. */
    public Call<Task> createTask(String name, int priority, TaskBody body) {
        return new CreateTask(this, name, priority, body);
    }

    /**
     * A task with no body and no thread, which makes the calls given to {@link Task#perform} and ends when its owner
     * stops. An actor needs one only to be suspended, raised by regions, or to use the processor.
     */
    public Call<Task> createActorTask(String name, int priority, ActorRef<?> owner) {
        return new CreateActorTask(this, name, priority, owner);
    }

    public Call<Job> createJob(String name, JobLimits limits) {
        return new CreateJob(this, name, limits, null);
    }

    /** A child job whose tasks can get the parameter object with GET$TASK$TOKENS. */
    public Call<Job> createJob(String name, JobLimits limits, @Nullable Token parameter) {
        return new CreateJob(this, name, limits, parameter);
    }

    /** CATALOG$OBJECT, under a name of 1 to 12 bytes. */
    public Call<Done> catalog(String name, Token object) {
        return new Catalog(this, name, object);
    }

    /** UNCATALOG$OBJECT. */
    public Call<Done> uncatalog(String name) {
        return new Uncatalog(this, name);
    }

    /** LOOKUP$OBJECT; it may wait for the name to appear. */
    public Call<Token> lookup(String name, TimeLimit limit) {
        return new Lookup(this, name, limit);
    }

    /** OFFSPRING: the child jobs, oldest first. */
    public Call<List<Job>> offspring() {
        return new Offspring(this);
    }

    /** Every object of this job and its descendants, and who waits for whom. */
    public Call<Snapshot> snapshot() {
        return new TakeSnapshot(this);
    }

    /** A job's own calls. */
    public sealed interface JobCall<R> extends Call<R> {}

    public record CreateMailbox(Job target, String name, Queueing queueing, OptionalInt capacity)
            implements JobCall<Mailbox> {
        public CreateMailbox {
            requireNonNull(target, "target");
            requireNonNull(name, "name");
            requireNonNull(queueing, "queueing");
            requireNonNull(capacity, "capacity");
        }
    }

    public record CreateSemaphore(Job target, String name, int initial, int max, Queueing queueing)
            implements JobCall<Semaphore> {
        public CreateSemaphore {
            requireNonNull(target, "target");
            requireNonNull(name, "name");
            requireNonNull(queueing, "queueing");
        }
    }

    public record CreateRegion(Job target, String name, Queueing queueing) implements JobCall<Region> {
        public CreateRegion {
            requireNonNull(target, "target");
            requireNonNull(name, "name");
            requireNonNull(queueing, "queueing");
        }
    }

    public record CreateSegment(Job target, int size) implements JobCall<Segment> {
        public CreateSegment {
            requireNonNull(target, "target");
        }
    }

    public record CreateTask(Job target, String name, int priority, TaskBody body) implements JobCall<Task> {
        public CreateTask {
            requireNonNull(target, "target");
            requireNonNull(name, "name");
            requireNonNull(body, "body");
        }
    }

    public record CreateActorTask(Job target, String name, int priority, ActorRef<?> owner) implements JobCall<Task> {
        public CreateActorTask {
            requireNonNull(target, "target");
            requireNonNull(name, "name");
            requireNonNull(owner, "owner");
        }
    }

    public record CreateJob(
            Job target,
            String name,
            JobLimits limits,
            @Nullable Token parameter) implements JobCall<Job> {
        public CreateJob {
            requireNonNull(target, "target");
            requireNonNull(name, "name");
            requireNonNull(limits, "limits");
        }
    }

    public record Catalog(Job target, String name, Token object) implements JobCall<Done> {
        public Catalog {
            requireNonNull(target, "target");
            requireNonNull(name, "name");
            requireNonNull(object, "object");
        }
    }

    public record Uncatalog(Job target, String name) implements JobCall<Done> {
        public Uncatalog {
            requireNonNull(target, "target");
            requireNonNull(name, "name");
        }
    }

    public record Lookup(Job target, String name, TimeLimit limit) implements JobCall<Token> {
        public Lookup {
            requireNonNull(target, "target");
            requireNonNull(name, "name");
            requireNonNull(limit, "limit");
        }
    }

    public record Offspring(Job target) implements JobCall<List<Job>> {
        public Offspring {
            requireNonNull(target, "target");
        }
    }

    public record TakeSnapshot(Job target) implements JobCall<Snapshot> {
        public TakeSnapshot {
            requireNonNull(target, "target");
        }
    }
}
