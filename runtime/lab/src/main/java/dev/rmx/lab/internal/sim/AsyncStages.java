package dev.rmx.lab.internal.sim;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;

/**
 * Waits for callbacks on {@code CompletableFuture}'s default executor. Akka's Java {@code ask} hands every reply to
 * that executor, which nothing can replace, so a step is not over until what it started there has finished. The
 * executor is the common pool, or on a small machine before Java 25 a new thread for each callback.
 */
final class AsyncStages {
    private static final long PATIENCE_NANOS = 2_000_000_000L;

    private final ForkJoinPool pool = ForkJoinPool.commonPool();
    private final AtomicInteger threadsStarted = new AtomicInteger();

    /** Threads that are none of ours, or that outlasted our patience. */
    private final Set<Thread> ignored = Collections.newSetFromMap(new java.util.WeakHashMap<>());

    /** True in a callback's own thread. Making a thread copies this, which is how we hear of one. */
    @SuppressWarnings("ThreadLocalUsage")
    private final InheritableThreadLocal<Boolean> isCallbackThread = new InheritableThreadLocal<>() {
        @Override
        protected Boolean childValue(Boolean parent) {
            boolean forCallback = StackWalker.getInstance()
                    .walk(frames -> frames.limit(12)
                            .anyMatch(frame -> frame.getClassName().endsWith("$ThreadPerTaskExecutor")));
            threadsStarted.addAndGet(forCallback ? 1 : 0);
            return forCallback;
        }
    };

    /** How busy the pool is with work that is not the run's. */
    private long otherLoad;

    AsyncStages() {
        ignored.addAll(unnamedThreads());
    }

    /** Call on the driving thread before each run. */
    void begin() {
        isCallbackThread.set(false);
        otherLoad = load();
    }

    void end() {
        isCallbackThread.remove();
    }

    /** Whether the calling thread is one that {@link #await} waits for. */
    boolean isAwaited() {
        return Boolean.TRUE.equals(isCallbackThread.get())
                || (Thread.currentThread() instanceof ForkJoinWorkerThread worker && worker.getPool() == pool);
    }

    void await() {
        while (threadsStarted.get() > 0 && threadsStarted.getAndSet(0) > 0) {
            unnamedThreads().forEach(this::join);
        }
        long load = load();
        if (load > otherLoad) {
            long deadline = System.nanoTime() + PATIENCE_NANOS;
            while ((load = load()) > otherLoad && System.nanoTime() < deadline) {
                LockSupport.parkNanos(10_000);
            }
        }
        otherLoad = load;
    }

    /** The queue is read first: a worker counts as active before it takes from there. */
    private long load() {
        return (long) pool.getQueuedSubmissionCount() + pool.getActiveThreadCount();
    }

    private List<Thread> unnamedThreads() {
        Thread[] threads = new Thread[2 * Thread.activeCount() + 16];
        return Arrays.stream(threads, 0, Thread.enumerate(threads))
                .filter(thread -> thread.getName().startsWith("Thread-")
                        && thread != Thread.currentThread()
                        && !ignored.contains(thread))
                .toList();
    }

    private void join(Thread thread) {
        try {
            TimeUnit.NANOSECONDS.timedJoin(thread, PATIENCE_NANOS);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
        if (thread.isAlive()) {
            ignored.add(thread);
        }
    }
}
