package dev.rmx.nucleus.internal.task;

import dev.rmx.nucleus.Answer;
import dev.rmx.nucleus.internal.object.BodyThreads;
import dev.rmx.nucleus.internal.object.Kernel;
import org.jspecify.annotations.Nullable;

/**
 * The thread of a straight-line task, as the place where it and its actor meet. In a simulation whoever wakes the body
 * waits until it waits again, so that only one thread ever runs.
 */
final class BodyThread {
    private final boolean lockstep;
    private final Handoff<Answer<?>> toBody;
    private final Handoff<Boolean> toActor;
    private final BodyThreads threads;
    private @Nullable Thread thread;
    private volatile boolean ended;

    /** Whether the task has made the call that the body now waits in. The handoffs publish it. */
    boolean callWasMade;

    BodyThread(Kernel kernel) {
        lockstep = kernel.lockstep();
        threads = kernel.threads();
        toBody = new Handoff<>(threads);
        toActor = new Handoff<>(threads);
    }

    void start(String name, Runnable body) {
        threads.start(name, () -> {
            thread = Thread.currentThread();
            body.run();
        });
        awaitBody();
    }

    boolean isCurrent() {
        return Thread.currentThread() == thread && !ended;
    }

    /** From here on the answer is the body's: a deletion that follows at once does not take it away. */
    void wake(Answer<?> answer) {
        toBody.give(answer);
        awaitBody();
    }

    void taskDeleted() {
        toBody.close();
        if (!ended) {
            awaitBody();
        }
    }

    boolean isTaskDeleted() {
        return toBody.isClosed();
    }

    /** On the body's thread: waits for its task's answer, or returns null if the task is deleted first. */
    @Nullable
    Answer<?> awaitAnswer() {
        pause();
        return toBody.take();
    }

    /** On the body's thread, which is about to wait. */
    void pause() {
        if (lockstep) {
            toActor.give(true);
        }
    }

    /** On the body's thread, last of all. */
    void end() {
        ended = true;
        pause();
    }

    /** Call after waking the body. */
    void awaitBody() {
        if (lockstep) {
            toActor.take();
        }
    }
}
