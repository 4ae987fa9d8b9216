package dev.rmx.lab.internal.sim;

import dev.rmx.nucleus.Answer;
import dev.rmx.nucleus.Mailbox;
import dev.rmx.nucleus.Region;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Semaphore;
import dev.rmx.nucleus.Token;
import dev.rmx.nucleus.internal.object.Alarms;
import dev.rmx.nucleus.internal.object.BodyThreads;
import dev.rmx.nucleus.internal.object.Handoff;
import dev.rmx.nucleus.internal.object.Notice;
import java.util.ArrayDeque;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Passes a run from one task's thread straight to the next. A body that has to wait takes the following steps itself, so
 * a call costs at most one switch of threads, where going through the script's thread costs two. That is only for steps
 * of tasks and queues: any other may run the program's code, which stays on the script's thread.
 */
final class Baton implements BodyThreads {
    private record Wake(Node task, BooleanSupplier action) {}

    private final Engine engine;
    private final BodyThreads threads;
    private final Handoff<Boolean> toScript;
    private final ArrayDeque<Wake> wakes = new ArrayDeque<>(1);
    private boolean hasBodies;
    private boolean isInHandler;

    // What the last holder leaves for the script's thread.
    private @Nullable Channel chosen;
    private @Nullable Throwable failure;

    Baton(Engine engine, BodyThreads threads) {
        this.engine = engine;
        this.threads = threads;
        toScript = new Handoff<>(threads);
    }

    @Override
    public void start(String name, Runnable body) {
        hasBodies = true;
        threads.start(name, body);
    }

    @Override
    public int yieldsBeforeParking() {
        return threads.yieldsBeforeParking();
    }

    /** Whether any thread may take this step. It depends on the schedule alone, and not on which thread asks. */
    boolean canTake(Channel channel) {
        if (!hasBodies || channel.isOptional() || engine.needsScriptThread() || channel.letters.isEmpty()) {
            return false;
        }
        Node receiver = channel.receiver();
        Object message = channel.message();
        if (receiver.role() == Node.Role.TASK) {
            // A new body inherits from the thread that starts it, and a deleted one unwinds in the middle of the step.
            return !receiver.isBeingDeleted
                    && (message instanceof Answer || (message instanceof Notice && !(message instanceof Alarms.Due)));
        }
        return receiver.role() == Node.Role.OBJECT
                && message instanceof Request request
                && isQueue(request.call().target());
    }

    private static boolean isQueue(Token object) {
        return object instanceof Region || object instanceof Mailbox || object instanceof Semaphore;
    }

    /** On the script's thread: has this step and more like it taken, and returns the choice that follows them. */
    @Nullable
    Channel takeFrom(Channel first) {
        begin(first);
        if (passOn()) {
            toScript.take();
        }
        Throwable thrown = failure;
        failure = null;
        if (thrown instanceof Error error) {
            throw error;
        } else if (thrown != null) {
            throw thrown instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(thrown);
        }
        if (engine.isInStep()) {
            engine.finishStep(null);
            return engine.choose();
        }
        return chosen;
    }

    @Override
    public boolean wakesLater(BooleanSupplier wake) {
        return isInHandler && wakes.add(new Wake(engine.current, wake));
    }

    @Override
    public void carryOn() {
        if (!passOn()) {
            toScript.give(true);
        }
    }

    /** Goes on with the step under way, and with later ones. True if a body has the baton now; false if the script must. */
    private boolean passOn() {
        while (true) {
            if (failure == null) {
                guarded(engine.delivery::runSoon);
            }
            for (Wake wake = wakes.poll(); wake != null; wake = wakes.poll()) {
                engine.current = wake.task();
                if (wake.action().getAsBoolean()) {
                    return true;
                }
            }
            engine.current = engine.script;
            if (failure != null || engine.needsScriptThread() || engine.hasForcedSteps()) {
                return false;
            }
            chosen = null;
            guarded(() -> {
                engine.finishStep(null);
                chosen = engine.choose();
            });
            if (chosen == null || !canTake(chosen)) {
                return false;
            }
            begin(chosen);
        }
    }

    private void begin(Channel channel) {
        guarded(() -> engine.beginStep(channel, false));
    }

    /** What ends the run must not come up in a body, which could catch it. */
    private void guarded(Runnable work) {
        isInHandler = true;
        try {
            work.run();
        } catch (Throwable thrown) {
            failure = thrown;
        } finally {
            isInHandler = false;
        }
    }
}
