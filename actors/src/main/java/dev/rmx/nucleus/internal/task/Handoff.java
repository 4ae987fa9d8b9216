package dev.rmx.nucleus.internal.task;

import dev.rmx.nucleus.internal.object.BodyThreads;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Passes one value at a time from one thread to another, which waits for it. */
final class Handoff<V> {
    private static final long SHORTEST_PAUSE_NANOS = 50_000;

    private final BodyThreads threads;

    private final AtomicReference<@Nullable V> slot = new AtomicReference<>();
    private volatile @Nullable Thread sleeper;

    private volatile boolean closed;

    Handoff(BodyThreads threads) {
        this.threads = threads;
    }

    void give(V value) {
        slot.set(value);
        wake();
    }

    /** No more will be given. A value that has been is still taken. */
    void close() {
        closed = true;
        wake();
    }

    /** Gives up the processor for the shortest time that certainly does so. */
    static void pause() {
        LockSupport.parkNanos(SHORTEST_PAUSE_NANOS);
    }

    boolean isClosed() {
        return closed;
    }

    private void wake() {
        Thread thread = sleeper;
        if (thread != null) {
            LockSupport.unpark(thread);
        }
    }

    /** Returns null once it is closed and empty. */
    @SuppressWarnings("ThreadPriorityCheck")
    @Nullable
    V take() {
        for (int left = threads.yieldsBeforeParking(); left > 0 && slot.get() == null && !closed; left--) {
            Thread.yield();
        }
        V value = slot.getAndSet(null);
        if (value != null) {
            return value;
        }
        boolean interrupted = false;
        sleeper = Thread.currentThread();
        while (slot.get() == null && !closed) {
            LockSupport.park(this);
            interrupted |= Thread.interrupted();
        }
        sleeper = null;
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        return slot.getAndSet(null);
    }
}
