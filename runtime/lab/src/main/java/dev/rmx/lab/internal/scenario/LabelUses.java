package dev.rmx.lab.internal.scenario;

import dev.rmx.lab.internal.scenario.source.Hints;
import dev.rmx.lab.internal.scenario.source.ScenarioError;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Labels as they are read. One may be used above the call that has it, so uses are checked at the end. */
final class LabelUses {
    private final Set<String> defined = new HashSet<>();
    private final Map<String, Supplier<ScenarioError>> used = new LinkedHashMap<>();

    void define(String label) {
        defined.add(label);
    }

    boolean isDefined(String label) {
        return defined.contains(label);
    }

    /** @param orKeywords what else could have been meant */
    void use(String label, String problem, Collection<String> orKeywords, Function<String, ScenarioError> error) {
        used.putIfAbsent(
                label,
                () -> error.apply(problem + " \"" + label + "\""
                        + Hints.nearest(
                                label,
                                Stream.concat(defined.stream(), orKeywords.stream())
                                        .toList())));
    }

    void check() {
        used.forEach((label, error) -> {
            if (!defined.contains(label)) {
                throw error.get();
            }
        });
    }
}
