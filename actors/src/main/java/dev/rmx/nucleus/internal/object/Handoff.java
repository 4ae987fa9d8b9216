package dev.rmx.nucleus.internal.object;

import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Passes one value at a time from one thread to another, which waits for it. */
public final class Handoff<V> {
    private final BodyThreads threads;

    private final AtomicReference<@Nullable V> slot = new AtomicReference<>();
    private volatile @Nullable Thread sleeper;

    private volatile boolean closed;

    public Handoff(BodyThreads threads) {
        this.threads = threads;
    }

    public void give(V value) {
        slot.set(value);
        wake();
    }

    /** No more will be given. A value that has been is still taken. */
    public void close() {
        closed = true;
        wake();
    }

    public boolean isClosed() {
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
    public @Nullable V take() {
        for (int left = threads.yieldsBeforeParking(); left > 0 && slot.get() == null && !closed; left--) {
            Thread.yield();
        }
        if (slot.get() == null) {
            park();
        }
        V value = slot.get();
        if (value != null) {
            // The next is given only after this thread has asked for it.
            slot.lazySet(null);
        }
        return value;
    }

    private void park() {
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
    }
}
