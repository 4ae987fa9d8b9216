package dev.rmx.cli.internal;

import com.typesafe.config.ConfigFactory;
import dev.rmx.lab.internal.explore.Finding;
import dev.rmx.lab.internal.explore.Method;
import dev.rmx.lab.internal.explore.Plan;
import dev.rmx.lab.internal.explore.Program;
import dev.rmx.lab.internal.explore.Runner;
import dev.rmx.lab.internal.explore.Search;
import dev.rmx.lab.internal.explore.Tally;
import dev.rmx.lab.internal.scenario.Scenario;
import dev.rmx.lab.internal.sim.Simulation;
import dev.rmx.lab.internal.trace.Timeline;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "explore",
        description = "Runs many schedules of each scenario, and shrinks the first that fails.",
        sortOptions = false)
final class ExploreCommand extends Action {
    private static final int MOST_TIMELINES = 24;
    private static final long PROGRESS_NANOS = 100_000_000;

    @Parameters(
            arity = "1..*",
            paramLabel = "FILE|FOLDER",
            description = "Folders are searched for *.rmx to any depth.")
    List<Path> places = List.of();

    @Option(
            names = "--schedules",
            paramLabel = "N",
            description = "At most this many a file (default: 1000; exhaustive 100000; with --time, any number).")
    @Nullable
    Long schedules;

    @Option(names = "--time", paramLabel = "D", description = "At most this long a file, as in 10s.")
    @Nullable
    Duration time;

    @Option(names = "--seed", paramLabel = "N", description = "The same seed gives the same schedules (default: 1).")
    long seed = 1;

    @Option(names = "--strategy", paramLabel = "S", description = "One of ${COMPLETION-CANDIDATES} (default: mix).")
    Method method = Method.MIX;

    @Option(names = "--early-timeouts", description = "Lets a time limit fire while work is still in flight.")
    boolean earlyTimeouts;

    @Option(names = "--save", paramLabel = "FILE", description = "Writes the failing schedule, for replay.")
    @Nullable
    Path save;

    @Option(
            names = "--html",
            paramLabel = "FILE",
            description = "Draws the failure and each outcome on one self-contained page.")
    @Nullable
    Path html;

    @Option(names = "--json", description = "Prints the results as one JSON object, with every outcome.")
    boolean json;

    @Option(
            names = "--max-steps",
            paramLabel = "N",
            description = "Fails a schedule with more deliveries (default: 2000000).")
    int maxSteps = Simulation.Rules.DEFAULT.maxSteps();

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "Changes the speed, never the result (default: one a core).")
    int threads = Runtime.getRuntime().availableProcessors();

    private final List<SearchResult> results = new ArrayList<>();
    private int timelinesLeft = MOST_TIMELINES;
    private final boolean showsProgress = Tty.isInteractive();
    private long progressShownAt = System.nanoTime();

    @Override
    public Integer call() {
        require(schedules == null || schedules > 0, "--schedules must be at least 1");
        require(maxSteps > 0, "--max-steps must be at least 1");
        require(threads > 0 && threads <= 256, "--threads must be from 1 to 256");
        Optional<OutputFile> schedule = OutputFile.of(save, places);
        Optional<OutputFile> page = OutputFile.of(html, places);
        long most = schedules != null ? schedules : Plan.defaultSchedules(method, time);
        Plan plan = new Plan(method, seed, most, time, new Simulation.Rules(maxSteps, earlyTimeouts, true), false);
        Batch batch = new Batch(this, places);
        try (Search search = new Search(ConfigFactory.load(), threads)) {
            batch.forEach(scenario -> {
                SearchResult result = explore(search, scenario, plan, schedule);
                batch.count(result.passes());
                out().print(json ? "" : result.text());
                if (json || page.isPresent()) {
                    results.add(result);
                }
            });
        }
        if (page.isPresent() && !results.isEmpty()) {
            Path written = page.get().write(SearchResult.page(results));
            out().print(json ? "" : "timeline: " + written + "\n");
        }
        if (schedule.isPresent() && !schedule.get().isWritten()) {
            complain("rmx: no schedule failed, so none was saved");
        }
        if (json) {
            out().println(SearchResult.json(results, batch.refusals()));
        }
        return json ? batch.status() : batch.finish();
    }

    private static String launcher() {
        return OutputFile.quoted(Path.of(System.getProperty("rmx.launcher", "./rmx")));
    }

    private SearchResult explore(Search search, Scenario scenario, Plan plan, Optional<OutputFile> schedule) {
        Program program = Program.of(scenario);
        Tally tally = search.explore(program, plan, count -> progress(scenario, count));
        if (showsProgress) {
            err().append("\r\033[K").flush();
        }
        Runner runner = search.runner(program, plan.rules(), true);
        Tally.Outcome first = tally.firstFailure();
        SearchResult.Failure failure = null;
        Map<Tally.Outcome, Timeline> timelines = new LinkedHashMap<>();
        if (first != null) {
            Finding finding = Finding.of(runner, first);
            Optional<Path> saved =
                    schedule.map(file -> file.write(finding.toFile(scenario.file(), scenario.source(), plan.rules())
                            .text()));
            String replay =
                    saved.map(file -> "replay " + OutputFile.quoted(file)).orElse(again(scenario, first));
            failure = new SearchResult.Failure(first.first(), finding, launcher() + " " + replay);
            timelines.put(first, finding.timeline());
        }
        for (Tally.Outcome outcome : tally.outcomes()) {
            if (html != null && outcome != first && timelinesLeft > 0) {
                timelinesLeft--;
                timelines.put(outcome, Finding.of(runner, outcome).timeline());
            }
        }
        return new SearchResult(scenario.file(), plan, tally, failure, timelines);
    }

    /** The search up to the failing schedule, which finds and shrinks it exactly as this one did. */
    private String again(Scenario scenario, Tally.Outcome failure) {
        return "explore " + OutputFile.quoted(scenario.file()) + " --seed " + seed + " --schedules " + failure.first()
                + (method == Method.MIX ? "" : " --strategy " + method)
                + (earlyTimeouts ? " --early-timeouts" : "")
                + (maxSteps == Simulation.Rules.DEFAULT.maxSteps() ? "" : " --max-steps " + maxSteps);
    }

    private void progress(Scenario scenario, long count) {
        if (showsProgress && System.nanoTime() - progressShownAt > PROGRESS_NANOS) {
            progressShownAt = System.nanoTime();
            err().printf(
                            Locale.ROOT,
                            "\r%s: %,d schedules\033[K",
                            Path.of(scenario.file()).getFileName(),
                            count)
                    .flush();
        }
    }
}
