package dev.rmx.lab.internal.explore;

import dev.rmx.lab.internal.sim.Strategy;
import dev.rmx.lab.internal.sim.Verdict;
import dev.rmx.lab.internal.trace.Columns;
import dev.rmx.lab.internal.trace.Timeline;
import java.util.List;
import java.util.Locale;

/** One schedule that has been written down: its steps, what happened in it, and how it ended. */
public record Finding(List<Choice> steps, int switches, Timeline timeline, Verdict verdict) {
    /** Runs again a schedule that gave this outcome; a failing one is shrunk first. */
    public static Finding of(Runner runner, Tally.Outcome outcome) {
        Recording first = new Recording(outcome.again.get());
        Verdict.Failure failure = runner.run(first).failure();
        // A program that is not deterministic shows itself here, as the first step that differs.
        Finding plain = replay(runner, first.steps);
        if ((failure != null) != outcome.fails() || ((plain.verdict().failure() != null) != outcome.fails())) {
            if (first.steps.size() == Recording.LONGEST) {
                return record(runner, outcome.again.get());
            }
            throw new Divergence("schedule " + outcome.first()
                    + " ended differently when run again, so the program is not deterministic");
        }
        return failure == null ? plain : replay(runner, Shrinker.shrink(runner, first, failure).steps);
    }

    /** @throws Divergence if the program no longer takes these steps */
    public static Finding replay(Runner runner, List<Choice> steps) {
        Replay replay = new Replay(steps);
        Finding finding = record(runner, replay);
        replay.finish();
        return finding;
    }

    private static Finding record(Runner runner, Strategy strategy) {
        Recording recording = new Recording(strategy);
        Timeline timeline = new Timeline(runner.program().name());
        Verdict verdict = runner.run(recording, timeline);
        return new Finding(recording.steps, recording.switches(), timeline, verdict);
    }

    /** A column a task, ending in the failure if there is one. */
    public String report() {
        String heading = String.format(
                Locale.ROOT,
                "%,d steps, %,d context %s:\n\n",
                steps.size(),
                switches,
                switches == 1 ? "switch" : "switches");
        return heading + Columns.render(timeline) + (verdict.failure() == null ? "" : "\n" + verdict.failure() + "\n");
    }
}
