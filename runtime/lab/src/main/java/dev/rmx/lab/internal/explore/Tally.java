package dev.rmx.lab.internal.explore;

import dev.rmx.lab.internal.sim.Strategy;
import dev.rmx.lab.internal.sim.Verdict;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The results of a search so far. Schedules must be added in order, so that it is the same on any number of threads. */
public final class Tally {
    /** One distinct result, and a way to see it again. */
    public static final class Outcome {
        private final String text;
        private final boolean fails;
        private final long first;
        final Supplier<Strategy> again;
        private long count;

        private Outcome(String text, boolean fails, long first, Supplier<Strategy> again) {
            this.text = text;
            this.fails = fails;
            this.first = first;
            this.again = again;
        }

        public String text() {
            return text;
        }

        public boolean fails() {
            return fails;
        }

        public long count() {
            return count;
        }

        /** The schedule that first gave it, counted from 1. */
        public long first() {
            return first;
        }
    }

    private static final int MOST_OUTCOMES = 10_000;

    private final Map<String, Outcome> outcomes = new LinkedHashMap<>();
    private volatile long schedules;
    private long failures;
    private @Nullable Outcome firstFailure;
    private boolean livelocked;
    boolean complete;

    void add(Verdict verdict, Supplier<Supplier<Strategy>> again) {
        long number = schedules + 1;
        schedules = number;
        Verdict.Failure failure = verdict.failure();
        // A failure that left no results is known by what went wrong.
        String text = failure != null && verdict.outcome().isEmpty()
                ? failure.problem().lines().findFirst().orElse("")
                : verdict.outcome();
        String key = (failure == null ? "+" : "-") + text;
        Outcome outcome = outcomes.get(key);
        if (outcome == null && (outcomes.size() < MOST_OUTCOMES || (failure != null && firstFailure == null))) {
            outcome = new Outcome(text, failure != null, number, again.get());
            outcomes.put(key, outcome);
        }
        if (outcome != null) {
            outcome.count++;
        }
        if (failure != null) {
            failures++;
            firstFailure = firstFailure == null ? outcome : firstFailure;
            livelocked |= failure.problem().startsWith("possible livelock");
        }
    }

    /** Each schedule that runs out of steps takes seconds, so one is enough. */
    boolean isDone(Plan plan) {
        return schedules >= plan.schedules() || livelocked || (plan.stopsAtFailure() && failures > 0);
    }

    public long schedules() {
        return schedules;
    }

    public long failures() {
        return failures;
    }

    public @Nullable Outcome firstFailure() {
        return firstFailure;
    }

    /** Whether an exhaustive search covered every schedule. */
    public boolean isComplete() {
        return complete;
    }

    /** The commonest first. */
    public List<Outcome> outcomes() {
        return outcomes.values().stream()
                .sorted(Comparator.comparingLong(Outcome::count).reversed())
                .toList();
    }
}
