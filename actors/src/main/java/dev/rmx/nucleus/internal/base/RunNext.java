package dev.rmx.nucleus.internal.base;

import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a chain of wake-ups on one thread of a pool. Work that is submitted to an empty queue wakes another thread, which
 * costs far more than a short handler. So while {@link Patience} allows, the work waits in a slot for its submitter to
 * return, as a goroutine does in Go's {@code runnext}. If the submitter takes long or blocks, the pool gets it after all.
 */
public final class RunNext {
    private static final ScheduledThreadPoolExecutor LOOKOUT = lookout();

    private final ForkJoinPool pool;
    private final Supplier<RunNext> ofCurrentWorker;
    private final Patience patience;
    private final AtomicReference<@Nullable Runnable> slot = new AtomicReference<>();
    private final AtomicBoolean watched = new AtomicBoolean();

    /** Null unless the thread is inside {@link #run}, and so will come back to the slot. */
    private @Nullable Runnable running;

    private boolean hasFilled;

    /** The lookout may read a stale count, which only makes it act early. */
    private int timesFilled;

    /** @param ofCurrentWorker gives the one that belongs to whichever of the pool's threads calls it */
    public RunNext(ForkJoinPool pool, Supplier<RunNext> ofCurrentWorker) {
        this(pool, ofCurrentWorker, new Patience(System::nanoTime));
    }

    RunNext(ForkJoinPool pool, Supplier<RunNext> ofCurrentWorker, Patience patience) {
        this.patience = patience;
        this.pool = pool;
        this.ofCurrentWorker = ofCurrentWorker;
    }

    /** Has the pool run the work. Only the thread that this belongs to may call it. */
    public void submit(Runnable work) {
        // Work that submits itself is giving way.
        if (running == null || running == work || hasFilled || !patience.allowsWait()) {
            enqueue(work);
            return;
        }
        // First, so that a wait which has to wake the lookout is charged for that.
        patience.waitBegins();
        hasFilled = true;
        timesFilled++;
        slot.set(work);
        if (!watched.get() && watched.compareAndSet(false, true)) {
            lookLater(timesFilled - 1);
        }
    }

    private void enqueue(Runnable work) {
        pool.execute(() -> ofCurrentWorker.get().run(work));
    }

    private void run(Runnable first) {
        if (running != null) {
            // The pool is using a thread that waits inside other work.
            first.run();
            return;
        }
        try {
            for (running = first; running != null; running = next()) {
                hasFilled = false;
                running.run();
            }
        } finally {
            running = null;
            emptySlot();
        }
    }

    /** Whatever else waits for this thread goes first. */
    private @Nullable Runnable next() {
        if (!hasFilled) {
            return null;
        }
        patience.waitEnds(slot.get() == null);
        return ForkJoinTask.getQueuedTaskCount() == 0 ? slot.getAndSet(null) : null;
    }

    private void emptySlot() {
        Runnable work = slot.get() == null ? null : slot.getAndSet(null);
        if (work != null) {
            enqueue(work);
        }
    }

    private void lookLater(int seen) {
        LOOKOUT.schedule(() -> look(seen), Patience.NANOS_BETWEEN_LOOKS, TimeUnit.NANOSECONDS);
    }

    private void look(int seen) {
        if (timesFilled != seen) {
            lookLater(timesFilled);
        } else {
            // In this order, so that whatever fills the slot from now on is either taken here or watched anew.
            watched.set(false);
            emptySlot();
        }
    }

    private static ScheduledThreadPoolExecutor lookout() {
        ScheduledThreadPoolExecutor timer = new ScheduledThreadPoolExecutor(1, looks -> {
            Thread thread = new Thread(null, looks, "rmx-run-next", 0, false);
            thread.setDaemon(true);
            return thread;
        });
        timer.setKeepAliveTime(1, TimeUnit.SECONDS);
        timer.allowCoreThreadTimeOut(true);
        return timer;
    }
}
