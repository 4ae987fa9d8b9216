package dev.rmx.lab.internal.explore;

import dev.rmx.lab.internal.schedule.Recording;
import dev.rmx.lab.internal.schedule.ScheduleFile;
import dev.rmx.lab.internal.schedule.Step;
import dev.rmx.lab.internal.sim.Simulation;
import dev.rmx.lab.internal.sim.Strategy;
import dev.rmx.lab.internal.sim.Verdict;
import dev.rmx.lab.internal.trace.Columns;
import dev.rmx.lab.internal.trace.Timeline;
import java.util.List;
import java.util.Locale;

/** One schedule that has been written down: its steps, what happened in it, and how it ended. */
public record Finding(Recording recording, Timeline timeline, Verdict verdict) {
    /** Runs again a schedule that gave this outcome; a failing one is shrunk first. */
    public static Finding of(Runner runner, Tally.Outcome outcome) {
        Finding first = record(runner, outcome.again.get());
        Verdict.Failure failure = first.verdict().failure();
        // A program that is not deterministic shows itself here, as the first step that differs.
        Finding plain = Replay.of(runner, first.toFile("", "", runner.rules()));
        if ((failure != null) != outcome.fails() || ((plain.verdict().failure() != null) != outcome.fails())) {
            throw new Divergence("schedule " + outcome.first()
                    + " ended differently when run again, so the program is not deterministic");
        }
        return failure == null
                ? plain
                : record(
                        runner,
                        Shrinker.following(Shrinker.shrink(runner, first.recording(), failure)
                                .steps()));
    }

    static Finding record(Runner runner, Strategy strategy) {
        Recording recording = new Recording(strategy);
        Timeline timeline = new Timeline(runner.program().name());
        return new Finding(recording, timeline, runner.run(recording, timeline));
    }

    public List<Step> steps() {
        return recording.steps();
    }

    /** @param source the scenario; empty for a Java program */
    public ScheduleFile toFile(String program, String source, Simulation.Rules rules) {
        return new ScheduleFile(program, source, rules, steps(), ScheduleFile.Ending.of(verdict));
    }

    /** A column a task, ending in the failure if there is one. */
    public String report() {
        int switches = recording.switches();
        String heading = String.format(
                Locale.ROOT,
                "%,d steps, %,d context %s:\n\n",
                recording.deliveries(),
                switches,
                switches == 1 ? "switch" : "switches");
        return heading + Columns.render(timeline) + (verdict.failure() == null ? "" : "\n" + verdict.failure() + "\n");
    }
}
