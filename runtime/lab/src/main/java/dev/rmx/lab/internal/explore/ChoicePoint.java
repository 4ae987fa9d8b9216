package dev.rmx.lab.internal.explore;

import dev.rmx.lab.internal.sim.Footprint;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A place where an exhaustive search has a choice: of a step, by its channel's id, or of a number for the program. Runs
 * only read it; it changes between them.
 */
final class ChoicePoint {
    /**
     * One way out of a point, and so the last of a path from the start of the run.
     *
     * @param asleep the steps that others had covered from the point when this way was taken
     */
    record Decision(ChoicePoint point, int value, Map<Integer, Footprint> asleep) {}

    private static final int[] NO_STEPS = {};

    final @Nullable Decision previous;
    final int depth;

    /** Channels are known by their ids, which a shared prefix keeps the same. */
    final int[] enabled;

    /** For a number, how many there are to pick from; otherwise 0. */
    final int bound;

    /** For a number that is picked during a step, that step. */
    final @Nullable Decision during;

    /** The steps that are covered from here, each with what it uses. */
    final Map<Integer, Footprint> asleep;

    /** How many runs must end before the footprint of the step last taken from here is known. */
    int awaitedRuns;

    /** Its place among points of equal depth, once it has had something to try. */
    long serial = -1;

    boolean isQueued;

    private final Set<Integer> known = new HashSet<>(4);
    private final ArrayDeque<Integer> untried = new ArrayDeque<>(2);
    private int nextNumber;

    private ChoicePoint(
            @Nullable Decision previous,
            int[] enabled,
            int bound,
            @Nullable Decision during,
            Map<Integer, Footprint> asleep) {
        this.previous = previous;
        this.depth = previous == null ? 0 : previous.point().depth + 1;
        this.enabled = enabled;
        this.bound = bound;
        this.during = during;
        this.asleep = asleep;
    }

    static ChoicePoint ofSteps(@Nullable Decision previous, int[] enabled, Map<Integer, Footprint> asleep) {
        return new ChoicePoint(previous, enabled, 0, null, asleep);
    }

    static ChoicePoint ofNumbers(@Nullable Decision previous, int bound, @Nullable Decision during) {
        return new ChoicePoint(previous, NO_STEPS, bound, during, Map.of());
    }

    boolean offers(int step) {
        for (int each : enabled) {
            if (each == step) {
                return true;
            }
        }
        return false;
    }

    /** Makes sure that one of these steps is covered from here. */
    void coverOneOf(int... steps) {
        for (int step : steps) {
            if (known.contains(step) || asleep.containsKey(step)) {
                return;
            }
        }
        known.add(steps[0]);
        untried.add(steps[0]);
    }

    boolean hasUntried() {
        return bound > 0 ? nextNumber < bound : !untried.isEmpty();
    }

    Decision takeUntried() {
        return bound > 0
                ? new Decision(this, nextNumber++, Map.of())
                : new Decision(this, untried.remove(), asleep.isEmpty() ? Map.of() : new HashMap<>(asleep));
    }
}
