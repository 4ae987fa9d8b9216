package dev.rmx.cli.internal;

import com.typesafe.config.ConfigFactory;
import dev.rmx.lab.internal.dialect.Dialects;
import dev.rmx.lab.internal.explore.Finding;
import dev.rmx.lab.internal.explore.Program;
import dev.rmx.lab.internal.explore.Replay;
import dev.rmx.lab.internal.explore.Search;
import dev.rmx.lab.internal.scenario.Scenario;
import dev.rmx.lab.internal.scenario.source.ScenarioError;
import dev.rmx.lab.internal.scenario.source.ScenarioText;
import dev.rmx.lab.internal.schedule.ScheduleFile;
import dev.rmx.lab.internal.trace.HtmlPage;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "replay", description = "Runs a schedule that explore --save wrote.", sortOptions = false)
final class ReplayCommand extends Action {
    @Parameters(paramLabel = "FILE", description = "The saved schedule; it has its scenario inside.")
    Path file = Path.of("");

    @Option(
            names = "--scenario",
            paramLabel = "FILE",
            description = "Replays against this scenario instead of the saved one.")
    @Nullable
    Path scenarioFile;

    @Option(names = "--html", paramLabel = "FILE", description = "Draws the schedule as one self-contained page.")
    @Nullable
    Path html;

    @Override
    public Integer call() {
        Optional<OutputFile> page = OutputFile.of(html, List.of(file));
        ScheduleFile saved = ScheduleFile.read(file);
        if (scenarioFile == null && saved.source().isEmpty()) {
            throw new ScenarioError(
                    file.toString(), "holds no scenario; replay a Java experiment's schedule with Explorer.replay");
        }
        Scenario scenario = scenarioFile == null
                ? Dialects.LANGUAGE.parse(saved.program(), saved.source())
                : Dialects.LANGUAGE.parse(scenarioFile.toString(), ScenarioText.read(scenarioFile));
        Batch batch = new Batch(this, List.of());
        try (Search search = new Search(ConfigFactory.load(), 1)) {
            Finding finding = Replay.of(search.runner(Program.of(scenario), saved.rules(), true), saved);
            out().print(scenario.file() + ", replayed in " + finding.report() + Replay.comparison(saved, finding));
            page.ifPresent(to -> out().println("timeline: " + to.write(HtmlPage.render(List.of(finding.timeline())))));
            batch.count(finding.verdict().failure() == null);
        }
        return batch.finish();
    }
}
