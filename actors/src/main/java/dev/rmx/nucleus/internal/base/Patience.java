package dev.rmx.nucleus.internal.base;

import java.util.function.LongSupplier;

/**
 * One thread's account of whether it pays to let woken work wait for its waker. Each such wait earns what waking a thread
 * would have cost, and is charged its length. So wakers that have work of their own run beside those that they wake.
 */
final class Patience {
    /** A wait ends with the lookout's second look, if not before. */
    static final long NANOS_BETWEEN_LOOKS = 250_000;

    private static final long LONGEST_WAIT = 2 * NANOS_BETWEEN_LOOKS;
    private static final long THREAD_WAKE = 2_000;

    /** What each wake-up that does not wait puts towards another trial, and so the most that trials cost it. */
    private static final long SAVING = 100;

    /** The first waits of a trial are long, since the work's data is in other cores' caches. */
    private static final long TRIAL = 16 * THREAD_WAKE;

    /** Enough to outlast a garbage collection or two. */
    private static final long MOST_CREDIT = 4 * LONGEST_WAIT;

    /** Reading the clock costs a sixth of a short handler, so only one wait in this many is timed. */
    private static final int TIMED_ONE_IN = 8;

    private final LongSupplier clock;
    private long credit;
    private boolean allowsWait;
    private int random;
    private boolean isTimed;
    private long began;

    Patience(LongSupplier clock) {
        this.clock = clock;
    }

    /** Ask once for each wake-up. If it is true, {@link #waitBegins} and {@link #waitEnds} follow. */
    boolean allowsWait() {
        if (!allowsWait) {
            credit += SAVING;
            allowsWait = credit >= TRIAL;
        }
        return allowsWait;
    }

    void waitBegins() {
        // At random, since wakers take turns, and a fixed stride could miss the slow one for ever.
        random = random * 1_664_525 + 1_013_904_223;
        isTimed = (random >>> 24) % TIMED_ONE_IN == 0;
        if (isTimed) {
            began = clock.getAsLong();
        }
    }

    /** @param wasRescued whether the lookout had to take the work away */
    void waitEnds(boolean wasRescued) {
        long length = isTimed ? clock.getAsLong() - began : 0;
        if (wasRescued || length > LONGEST_WAIT) {
            credit -= LONGEST_WAIT;
        } else if (isTimed) {
            credit = Math.min(MOST_CREDIT, credit + TIMED_ONE_IN * (THREAD_WAKE - length));
        }
        allowsWait = credit > 0;
    }
}
