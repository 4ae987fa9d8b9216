package dev.rmx.lab.internal.sim;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the simulation learned in one run, besides the program's own results.
 *
 * @param outOfReach what kept the run from being under the search's control, each with what to do about it
 * @param bounds what the program left out of the search by {@link Stage#sample}
 * @param sometimes whether each such property held at least once
 * @param remoteOrder the first overtaking that one JVM does not produce; only for a {@link Watcher#tracesOrder}
 */
public record Observations(
        List<OutOfReach> outOfReach,
        List<String> bounds,
        Map<String, Boolean> sometimes,
        @Nullable String remoteOrder) {
    public static final Observations NONE = new Observations(List.of(), List.of(), Map.of(), null);
}
