package dev.rmx.lab.internal.explore;

import dev.rmx.lab.internal.sim.Simulation;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * How to search.
 *
 * @param time when to stop starting schedules, or null
 * @param stopsAtFailure whether to stop at the first failure, or go on counting outcomes
 */
public record Plan(
        Method method,
        long seed,
        long schedules,
        @Nullable Duration time,
        Simulation.Rules rules,
        boolean stopsAtFailure) {
    public static final long SAMPLED_SCHEDULES = 1000;
    public static final long EXHAUSTIVE_SCHEDULES = 100_000;

    /** How many schedules to run if the user gave no number. */
    public static long defaultSchedules(Method method, @Nullable Duration time) {
        return time != null ? Long.MAX_VALUE : method == Method.EXHAUSTIVE ? EXHAUSTIVE_SCHEDULES : SAMPLED_SCHEDULES;
    }
}
