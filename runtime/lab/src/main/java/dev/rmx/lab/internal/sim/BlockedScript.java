package dev.rmx.lab.internal.sim;

import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import scala.concurrent.impl.CompletionLatch;

/**
 * Runs the simulation for an experiment that blocks on a future, with {@code get}, {@code join} or {@code Await}, where
 * it should have used the lab. Its thread is the simulation's, so it would otherwise wait for ever.
 */
final class BlockedScript {
    /** So many looks without anything to run, and the wait is surely for ever. */
    private static final int LOOKS_BEFORE_WARNING = 1000;

    private final Engine engine;
    private final DefaultPool defaultPool;
    private final Thread script = Thread.currentThread();
    private volatile boolean isHelping;
    private @Nullable Object lastBlocker;
    private int idleLooks;

    BlockedScript(Engine engine, DefaultPool defaultPool) {
        this.engine = engine;
        this.defaultPool = defaultPool;
    }

    /** Called by the watchdog. Returns whether the experiment's own code is blocked. */
    boolean look() {
        Object blocker = LockSupport.getBlocker(script);
        if (isHelping || blocker == null || !isPendingFuture(blocker) || engine.current != engine.script) {
            return isHelping;
        }
        if (blocker == lastBlocker) {
            isHelping = true;
            Watchdog.daemon("rmx-stand-in", () -> help(blocker));
        }
        lastBlocker = blocker;
        return true;
    }

    private static boolean isPendingFuture(Object blocker) {
        if (blocker instanceof CompletionLatch<?> latch) {
            return latch.result() == null;
        }
        return blocker instanceof ForkJoinPool.ManagedBlocker waiter
                && blocker.getClass().getName().startsWith("java.util.concurrent.CompletableFuture")
                && !waiter.isReleasable();
    }

    private void help(Object blocker) {
        try {
            engine.system.interceptor.standIn(() -> {
                if (LockSupport.getBlocker(script) == blocker && isPendingFuture(blocker)) {
                    defaultPool.serveThisThread();
                    engine.outOfReach.add(OutOfReach.BLOCKING);
                    run(blocker);
                }
            });
        } finally {
            isHelping = false;
        }
    }

    /** Time passes only if no other thread is at work on what the experiment may be waiting for. */
    private void run(Object blocker) {
        int before = engine.steps;
        try {
            engine.settleDespiteFailure();
            while (isPendingFuture(blocker)
                    && engine.clock.nextDue() != VirtualScheduler.NEVER
                    && !engine.otherThreads.areAtWork()) {
                engine.clock.moveTo(engine.clock.nextDue());
                engine.settleDespiteFailure();
            }
        } catch (RuntimeException over) {
            engine.abort(over);
        }
        idleLooks = engine.steps == before ? idleLooks + 1 : 0;
        if (idleLooks == LOOKS_BEFORE_WARNING) {
            LoggerFactory.getLogger("dev.rmx.lab")
                    .error("the experiment is blocked on a future that nothing in the simulation will complete;"
                            + " with lab.await it would fail and say so");
        }
    }
}
