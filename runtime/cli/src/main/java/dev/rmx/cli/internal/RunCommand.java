package dev.rmx.cli.internal;

import com.typesafe.config.ConfigFactory;
import dev.rmx.lab.internal.explore.Program;
import dev.rmx.lab.internal.explore.Runner;
import dev.rmx.lab.internal.explore.Search;
import dev.rmx.lab.internal.scenario.Scenario;
import dev.rmx.lab.internal.sim.RandomStrategy;
import dev.rmx.lab.internal.sim.Simulation;
import dev.rmx.lab.internal.sim.Verdict;
import dev.rmx.lab.internal.trace.HtmlPage;
import dev.rmx.lab.internal.trace.Timeline;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "run", description = "Runs each scenario once.", sortOptions = false)
final class RunCommand extends Action {
    @Parameters(
            arity = "1..*",
            paramLabel = "FILE|FOLDER",
            description = "Folders are searched for *.rmx to any depth.")
    List<Path> places = List.of();

    @Option(names = "--seed", paramLabel = "N", description = "Chooses the schedule (default: 1).")
    long seed = 1;

    @Option(names = "--trace", description = "Prints what happens, a line an event.")
    boolean trace;

    @Option(names = "--html", paramLabel = "FILE", description = "Draws the run as one self-contained page.")
    @Nullable
    Path html;

    @Option(
            names = "--max-steps",
            paramLabel = "N",
            description = "Fails a run with more deliveries (default: 2000000).")
    int maxSteps = Simulation.Rules.DEFAULT.maxSteps();

    @Option(
            names = "--attach",
            paramLabel = "TERMINAL=LINE",
            description = "Runs in real time with a terminal on a real line: console, telnet:PORT or serial:DEVICE.")
    Map<String, String> attach = new LinkedHashMap<>();

    private final List<Timeline> timelines = new ArrayList<>();

    @Override
    public Integer call() {
        require(maxSteps > 0, "--max-steps must be at least 1");
        Optional<OutputFile> page = OutputFile.of(html, places);
        Batch batch = new Batch(this, places);
        require(attach.isEmpty() || batch.size() <= 1, "--attach takes one scenario");
        try (Search search = new Search(ConfigFactory.load(), 1)) {
            batch.forEach(scenario -> batch.count(report(scenario, run(search, scenario))));
        }
        if (page.isPresent() && !timelines.isEmpty()) {
            out().println("timeline: " + page.get().write(HtmlPage.render(timelines)));
        }
        return batch.finish();
    }

    private Verdict run(Search search, Scenario scenario) {
        Timeline timeline = new Timeline(scenario.file(), this::print);
        if (html != null) {
            timelines.add(timeline);
        }
        if (!attach.isEmpty()) {
            return new AttachedRun(this, scenario, attach).run(timeline);
        }
        Runner runner = search.runner(Program.of(scenario), new Simulation.Rules(maxSteps, false, true), false);
        return trace || html != null
                ? runner.run(new RandomStrategy(seed), timeline)
                : runner.run(new RandomStrategy(seed));
    }

    private void print(Timeline.Row row) {
        if (trace) {
            // An attached console is in raw mode, where a line feed alone does not return the carriage.
            Timeline.traceLine(row)
                    .ifPresent(line -> out().print(line + (attach.containsValue("console") ? "\r\n" : "\n")));
            if (!attach.isEmpty()) {
                out().flush();
            }
        }
    }

    private boolean report(Scenario scenario, Verdict verdict) {
        verdict.warnings().stream()
                .distinct()
                .limit(20)
                .forEach(warning -> complain(scenario.file() + ": warning: " + warning));
        out().println(verdict.failure() == null ? "ok    " + scenario.file() : "FAIL  " + verdict.failure());
        return verdict.failure() == null;
    }
}
