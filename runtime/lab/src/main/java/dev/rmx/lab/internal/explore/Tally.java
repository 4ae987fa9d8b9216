package dev.rmx.lab.internal.explore;

import dev.rmx.lab.internal.sim.Observations;
import dev.rmx.lab.internal.sim.OutOfReach;
import dev.rmx.lab.internal.sim.Strategy;
import dev.rmx.lab.internal.sim.Verdict;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The results of a search so far. Schedules must be added in order, so that it is the same on any number of threads. */
public final class Tally {
    /** One distinct result, and a way to see it again. */
    public static final class Outcome {
        private final String text;
        private final Verdict verdict;
        private final long first;
        final Supplier<Strategy> again;
        private long count;

        private Outcome(String text, Verdict verdict, long first, Supplier<Strategy> again) {
            this.text = text;
            this.verdict = verdict;
            this.first = first;
            this.again = again;
        }

        public String text() {
            return text;
        }

        public boolean fails() {
            return verdict.failure() != null;
        }

        /** As it was first seen, which stands even if it cannot be seen again. */
        public Verdict verdict() {
            return verdict;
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
    private final Map<String, Boolean> sometimes = new LinkedHashMap<>();
    private final Set<OutOfReach> outOfReach = new LinkedHashSet<>();
    private final Set<String> bounds = new LinkedHashSet<>();
    private volatile long schedules;
    private long failures;
    private @Nullable Outcome firstFailure;
    private boolean livelocked;
    boolean complete;

    void add(Verdict verdict, Supplier<Supplier<Strategy>> again) {
        long number = schedules + 1;
        schedules = number;
        Observations observed = verdict.observations();
        observed.sometimes().forEach((name, held) -> sometimes.merge(name, held, Boolean::logicalOr));
        outOfReach.addAll(observed.outOfReach());
        bounds.addAll(observed.bounds());
        Verdict.Failure failure = verdict.failure();
        // A failure that left no results is known by what went wrong.
        String text = failure != null && verdict.outcome().isEmpty()
                ? failure.problem().lines().findFirst().orElse("")
                : verdict.outcome();
        String key = (failure == null ? "+" : "-") + text;
        Outcome outcome = outcomes.get(key);
        if (outcome == null && (outcomes.size() < MOST_OUTCOMES || (failure != null && firstFailure == null))) {
            outcome = new Outcome(text, verdict, number, again.get());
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
    boolean hasLivelock() {
        return livelocked;
    }

    void add(OutOfReach cause) {
        outOfReach.add(cause);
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

    /** The {@code sometimes} properties that held in no schedule. Any of these fails the search. */
    public List<String> unmet() {
        return sometimes.entrySet().stream()
                .filter(property -> !property.getValue())
                .map(Map.Entry::getKey)
                .toList();
    }

    public List<OutOfReach> outOfReach() {
        return List.copyOf(outOfReach);
    }

    /** What the program itself left out of an exhaustive search. */
    public List<String> bounds() {
        return List.copyOf(bounds);
    }

    /** Whether an exhaustive search covered every schedule. */
    public boolean isComplete() {
        return complete && outOfReach.isEmpty();
    }

    /** The commonest first. */
    public List<Outcome> outcomes() {
        return outcomes.values().stream()
                .sorted(Comparator.comparingLong(Outcome::count).reversed())
                .toList();
    }
}
