package dev.rmx.lab;

import dev.rmx.lab.internal.explore.Finding;
import dev.rmx.lab.internal.explore.Plan;
import dev.rmx.lab.internal.explore.Reports;
import dev.rmx.lab.internal.explore.Tally;
import dev.rmx.lab.internal.sim.OutOfReach;
import dev.rmx.lab.internal.trace.HtmlPage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What an {@link Explorer} found. */
public final class Exploration {
    private final String name;
    private final Plan plan;
    private final Tally tally;
    private final Finding finding;

    Exploration(String name, Plan plan, Tally tally, Finding finding) {
        this.name = name;
        this.plan = plan;
        this.tally = tally;
        this.finding = finding;
    }

    /** Whether no schedule failed, and each {@code sometimes} held in one. */
    public boolean passed() {
        return !hasFailingSchedule() && tally.unmet().isEmpty();
    }

    boolean hasFailingSchedule() {
        return finding.verdict().failure() != null;
    }

    /** How many schedules ran. If one failed, it was the last. */
    public long schedules() {
        return tally.schedules();
    }

    /** Whether an exhaustive search covered every schedule. */
    public boolean isComplete() {
        return tally.isComplete() && isRepeatable();
    }

    /** The distinct results (terminal output and notes), the commonest first, with how often each came up. */
    public Map<String, Long> outcomes() {
        Map<String, Long> counts = new LinkedHashMap<>();
        tally.outcomes().forEach(outcome -> counts.merge(outcome.text(), outcome.count(), Long::sum));
        return Collections.unmodifiableMap(counts);
    }

    /** The outcomes, or the shrunk failure with a column a task. */
    public String report() {
        String heading = name + " " + Reports.summary(tally, plan)
                + (hasFailingSchedule() && tally.failures() == 0 ? ", but one of them fails when run again" : "")
                + "\n";
        if (!hasFailingSchedule()) {
            return heading + Reports.outcomes(tally) + remarks();
        }
        return heading + "\n" + finding.report() + "\n" + remarks()
                + (isRepeatable() ? "The same seed and strategy give this schedule again.\n" : "");
    }

    String remarks() {
        return Reports.remarks(tally, finding);
    }

    private boolean isRepeatable() {
        return Stream.concat(tally.outOfReach().stream(), finding.verdict().observations().outOfReach().stream())
                .noneMatch(OutOfReach::replayMayDiffer);
    }

    /** Saves the failing schedule, or else the commonest, for {@link Explorer#replay}. */
    public void save(Path file) throws IOException {
        save(file, name);
    }

    void save(Path file, String program) throws IOException {
        Files.writeString(file, finding.toFile(program, "", plan.rules()).text());
    }

    /** Draws that schedule as one self-contained page. */
    public void writeHtml(Path file) throws IOException {
        Files.writeString(file, HtmlPage.render(List.of(finding.timeline())));
    }

    @Override
    public String toString() {
        return report();
    }
}
