package dev.rmx.bugs;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import dev.rmx.lab.Exploration;
import dev.rmx.lab.Explorer;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.slf4j.LoggerFactory;

/** Prints, for each bug and strategy, the median number of schedules to the first failure over ten seeds. */
public final class BugTable {
    private static final int SEEDS = 10;

    private BugTable() {}

    public static void main(String[] arguments) {
        // These programs crash on purpose.
        ((Logger) LoggerFactory.getLogger("dev.rmx.lab.crashes")).setLevel(Level.OFF);
        List<Explorer.Strategy> strategies = List.of(Explorer.Strategy.values());
        System.out.println("| Bug | "
                + strategies.stream()
                        .map(s -> s.name().toLowerCase(Locale.ROOT))
                        .collect(Collectors.joining(" | ")) + " |");
        for (Bug bug : Bug.all()) {
            System.out.println("| " + bug.name() + " | "
                    + strategies.stream().map(s -> cell(bug, s)).collect(Collectors.joining(" | ")) + " |");
        }
    }

    private static String cell(Bug bug, Explorer.Strategy strategy) {
        int seeds = strategy == Explorer.Strategy.EXHAUSTIVE ? 1 : SEEDS;
        Explorer explorer = Explorer.DEFAULT.withStrategy(strategy).withSchedules(1000);
        long[] found = IntStream.rangeClosed(1, seeds)
                .mapToObj(seed -> explorer.withSeed(seed).explore(bug.program().apply(false)))
                .filter(exploration -> !exploration.passed())
                .mapToLong(Exploration::schedules)
                .sorted()
                .toArray();
        String median = found.length > seeds / 2 ? String.valueOf(found[seeds / 2]) : "missed";
        return found.length == seeds || seeds == 1 ? median : median + " (" + found.length + "/" + seeds + ")";
    }
}
