package dev.rmx.nucleus.internal.task;

import dev.rmx.nucleus.Answer;
import dev.rmx.nucleus.internal.object.BodyThreads;
import dev.rmx.nucleus.internal.object.Handoff;
import dev.rmx.nucleus.internal.object.Kernel;
import org.jspecify.annotations.Nullable;

/**
 * The thread of a straight-line task, as the place where it and its actor meet. In a simulation whoever wakes the body
 * waits until it waits again, or leaves it to carry on, so that only one thread ever runs.
 */
final class BodyThread {
    private final boolean lockstep;
    private final Handoff<Answer<?>> toBody;
    private final Handoff<Boolean> toActor;
    private final BodyThreads threads;
    private @Nullable Thread thread;
    private volatile boolean ended;

    /** Whether nobody waits for the body, so that it must take the simulation on itself. The handoffs publish it. */
    private boolean carriesOn;

    /** An answer that the body's thread came upon itself, while it was on loan. */
    private @Nullable Answer<?> ownAnswer;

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
        if (lockstep) {
            resume(() -> toBody.give(answer));
        } else if (Thread.currentThread() == thread) {
            ownAnswer = answer;
        } else {
            toBody.give(answer);
        }
    }

    private void resume(Runnable signal) {
        if (ended) {
            signal.run();
        } else if (!threads.wakesLater(() -> resumeToCarryOn(signal))) {
            signal.run();
            awaitBody();
        }
    }

    private boolean resumeToCarryOn(Runnable signal) {
        boolean lives = !ended;
        carriesOn = lives;
        signal.run();
        return lives;
    }

    void taskDeleted() {
        resume(toBody::close);
    }

    boolean isTaskDeleted() {
        return toBody.isClosed();
    }

    /** On the body's thread: waits for its task's answer, or returns null if the task is deleted first. */
    @Nullable
    Answer<?> awaitAnswer() {
        Answer<?> answer = ownAnswer;
        if (answer != null) {
            ownAnswer = null;
            return answer;
        }
        pause();
        return toBody.take();
    }

    /** On the body's thread, which is about to wait. */
    void pause() {
        if (carriesOn) {
            carriesOn = false;
            threads.carryOn();
        } else if (lockstep) {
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
