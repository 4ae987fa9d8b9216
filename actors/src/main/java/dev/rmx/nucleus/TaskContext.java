package dev.rmx.nucleus;

import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A straight-line task's way into the Nucleus, for use on the task's own thread. A call that fails throws
 * {@link RmxException}; in a task that has been deleted, it unwinds the body with an {@link Error}. While that unwinds, calls that cannot wait
 * are still made, so a {@code finally} block can return what it took. Programs do not
 * implement this interface.
 */
public interface TaskContext {
    /** Makes any call and waits for its answer, good or bad. */
    <R> Answer<R> attempt(Call<R> call);

    /** Makes any call and waits for its result. */
    default <R> R call(Call<R> call) {
        return attempt(call).get();
    }

    Task self();

    Job job();

    Job rootJob();

    /** GET$TASK$TOKENS: 0 is the task, 1 its job, 2 the job's parameter object, 3 the root job. */
    Token getTaskTokens(int selection);

    /**
     * SET$EXCEPTION$HANDLER. The handler runs on this task before a failed call returns or throws. It may make calls,
     * whose failures do not reach it again, and may throw to abandon the body.
     */
    void setExceptionHandler(ExceptionMode mode, Consumer<RmxException> handler);

    /** The mode part of GET$EXCEPTION$HANDLER; {@code NEVER} at first. */
    ExceptionMode exceptionMode();

    default Mailbox createMailbox(Queueing queueing) {
        return call(job().createMailbox("", queueing));
    }

    default Segment createSegment(int size) {
        return call(job().createSegment(size));
    }

    default Token lookupObject(Job job, String name, TimeLimit limit) {
        return call(job.lookup(name, limit));
    }

    default Mailbox lookupMailbox(Job job, String name, TimeLimit limit) {
        return lookupObject(job, name, limit).as(Mailbox.class);
    }

    default void sendMessage(Mailbox mailbox, Token object) {
        call(mailbox.send(object));
    }

    default void sendMessage(Mailbox mailbox, Token object, @Nullable Token response) {
        call(mailbox.send(object, response));
    }

    default Message receiveMessage(Mailbox mailbox, TimeLimit limit) {
        return call(mailbox.receive(limit));
    }

    default void sendUnits(Semaphore semaphore, int units) {
        call(semaphore.sendUnits(units));
    }

    default int receiveUnits(Semaphore semaphore, int units, TimeLimit limit) {
        return call(semaphore.receiveUnits(units, limit));
    }

    default void receiveControl(Region region) {
        call(region.receiveControl());
    }

    default void receiveControl(Region region, TimeLimit limit) {
        call(region.receiveControl(limit));
    }

    default void sendControl() {
        call(self().sendControl());
    }

    default void sleep(Duration duration) {
        call(self().sleep(duration));
    }

    default void work(Duration duration) {
        call(self().work(duration));
    }
}
