package dev.rmx.cli.internal;

import dev.rmx.lab.internal.dialect.Dialects;
import dev.rmx.lab.internal.live.Stress;
import dev.rmx.lab.internal.live.Workloads;
import dev.rmx.lab.internal.scenario.Scenario;
import dev.rmx.lab.internal.sim.Verdict;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "stress",
        description = "Runs scenarios again and again on real threads, under the checkers.",
        sortOptions = false)
final class StressCommand extends Action {
    @Parameters(
            arity = "0..*",
            paramLabel = "FILE|FOLDER",
            description = "With none, mixed workloads with faults are generated.")
    List<Path> places = List.of();

    @Option(names = "--time", paramLabel = "D", description = "How long in all (default: 10s).")
    Duration time = Duration.ofSeconds(10);

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "The dispatcher's threads (default: one a core, and at least 2).")
    int threads = Math.max(2, Runtime.getRuntime().availableProcessors());

    @Option(names = "--seed", paramLabel = "N", description = "Chooses the generated workloads (default: 1).")
    long seed = 1;

    @Option(
            names = "--save",
            paramLabel = "FILE",
            description = "Where a violation's history goes (default: a new stress-*.txt here).")
    @Nullable
    Path save;

    private long runs;
    private long violations;

    @Override
    public Integer call() throws IOException {
        require(threads > 0 && threads <= 256, "--threads must be from 1 to 256");
        Optional<OutputFile> history = OutputFile.of(save, places);
        Batch batch = new Batch(this, places);
        List<Scenario> scenarios = new ArrayList<>();
        batch.forEach(scenarios::add);
        if (!places.isEmpty() && scenarios.isEmpty()) {
            return batch.finish();
        }
        try (Stress stress = new Stress(threads)) {
            long start = System.nanoTime();
            // Every file runs at least once, however short the time.
            do {
                if (places.isEmpty()) {
                    long workload = seed * 1_000_000_007L + runs;
                    batch.count(holds(
                            stress,
                            Dialects.LANGUAGE.parse("workload " + workload, Workloads.generate(workload)),
                            history));
                }
                for (Iterator<Scenario> each = scenarios.iterator(); each.hasNext(); ) {
                    if (!holds(stress, each.next(), history)) {
                        each.remove();
                        batch.count(false);
                    }
                }
            } while (System.nanoTime() - start < time.toNanos()
                    && (places.isEmpty() ? violations == 0 : !scenarios.isEmpty()));
            scenarios.forEach(scenario -> batch.count(true));
            Duration elapsed = Duration.ofNanos(System.nanoTime() - start);
            out().printf(
                            Locale.ROOT,
                            "%,d runs in %.1f s on %d threads: %s%n",
                            runs,
                            elapsed.toMillis() / 1e3,
                            threads,
                            violations == 0 ? "no violation" : violations + " failed");
            out().print(stress.meter().report(elapsed));
        }
        return batch.finish();
    }

    private boolean holds(Stress stress, Scenario scenario, Optional<OutputFile> history) throws IOException {
        runs++;
        Verdict verdict = stress.run(scenario);
        if (verdict.failure() != null) {
            violations++;
            out().println("FAIL  " + verdict.failure());
            OutputFile file = history.isPresent()
                    ? history.get()
                    : new OutputFile(Files.createTempFile(Path.of(""), "stress-", ".txt"), List.of());
            out().println("history: " + file.write(stress.history(scenario, verdict)));
        }
        return verdict.failure() == null;
    }
}
