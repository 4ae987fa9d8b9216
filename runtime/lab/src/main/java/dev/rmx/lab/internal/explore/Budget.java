package dev.rmx.lab.internal.explore;

import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.function.LongConsumer;

/** Says when a search must stop, and reports how far it has come. */
final class Budget {
    private final Plan plan;
    private final LongConsumer progress;
    private final Thread owner;
    private final long start;
    private final long schedules;

    Budget(Plan plan, LongConsumer progress) {
        this(plan, progress, Thread.currentThread(), System.nanoTime(), plan.schedules());
    }

    private Budget(Plan plan, LongConsumer progress, Thread owner, long start, long schedules) {
        this.plan = plan;
        this.progress = progress;
        this.owner = owner;
        this.start = start;
        this.schedules = schedules;
    }

    /** The same, but ending at this many schedules unless the plan goes by time. */
    Budget atMost(long most) {
        return plan.time() != null ? this : new Budget(plan, progress, owner, start, Math.min(schedules, most));
    }

    long schedules() {
        return schedules;
    }

    /** Whether the results so far are all that is wanted. */
    boolean isMet(Tally tally) {
        return tally.schedules() >= schedules || tally.hasLivelock() || (plan.stopsAtFailure() && tally.failures() > 0);
    }

    /** @throws CancellationException if the thread that began the search has been interrupted */
    boolean isSpent(Tally tally) {
        if (owner.isInterrupted()) {
            throw new CancellationException("the search was interrupted");
        }
        Duration time = plan.time();
        return isMet(tally)
                || (time != null && Duration.ofNanos(System.nanoTime() - start).compareTo(time) >= 0);
    }

    void report(Tally tally) {
        progress.accept(tally.schedules());
    }
}
