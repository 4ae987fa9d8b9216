package dev.rmx.lab.internal.explore;

import dev.rmx.lab.internal.check.Checkers;
import dev.rmx.lab.internal.scenario.Run;
import dev.rmx.lab.internal.scenario.source.SourceLine;
import dev.rmx.lab.internal.schedule.Recording;
import dev.rmx.lab.internal.sim.Simulation;
import dev.rmx.lab.internal.sim.Strategy;
import dev.rmx.lab.internal.sim.Verdict;
import dev.rmx.lab.internal.trace.Causes;
import dev.rmx.lab.internal.trace.Recorder;
import dev.rmx.lab.internal.trace.Timeline;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Runs single schedules of one program, under the checkers.
 *
 * @param deadlocks whether a cycle of waits left at the end fails the schedule
 */
public record Runner(Simulation simulation, Program program, Simulation.Rules rules, boolean deadlocks) {
    public Verdict run(Strategy strategy) {
        return run(strategy, new Checkers(deadlocks), Run.Narrator.SILENT);
    }

    /** The same, with its steps written down. */
    Verdict run(Recording recording) {
        Checkers checkers = checkersFor(recording);
        AtomicBoolean hasFailingLine = new AtomicBoolean();
        recording.countUntil(() -> hasFailingLine.get() || checkers.hasViolation());
        return run(recording, checkers, new Run.Narrator() {
            @Override
            public void failure(SourceLine line) {
                hasFailingLine.set(true);
            }
        });
    }

    private Verdict run(Strategy strategy, Checkers checkers, Run.Narrator narrator) {
        return judge(checkers, simulation.run(rules, strategy, checkers, stage -> {
            checkers.clock(stage::nanos);
            return program.run(stage, narrator);
        }));
    }

    /** The same, with all that happens in it too. */
    public Verdict run(Strategy strategy, Timeline timeline) {
        return record(strategy, timeline).verdict();
    }

    Finding record(Strategy strategy) {
        return record(strategy, new Timeline(program.name()));
    }

    private Finding record(Strategy strategy, Timeline timeline) {
        Recording recording = new Recording(strategy);
        Checkers checkers = checkersFor(recording);
        Recorder recorder = new Recorder(timeline, checkers, program.screens());
        recording.countUntil(() -> recorder.hasFailingLine() || checkers.hasViolation());
        Causes causes = recorder.causes(checkers::hasViolation);
        Verdict verdict = judge(checkers, simulation.run(rules, recording, recorder, stage -> {
            checkers.clock(stage::nanos);
            recorder.clock(stage::nanos);
            recorder.inFlight(stage::inFlight);
            Verdict ended = program.run(stage, recorder);
            if (ended.failure() != null) {
                recorder.listUndelivered();
            }
            return ended;
        }));
        recorder.finish(verdict);
        return new Finding(recording, timeline, causes, verdict, Set.of());
    }

    private Checkers checkersFor(Recording recording) {
        Checkers checkers = new Checkers(deadlocks);
        checkers.alsoTell(recording);
        return checkers;
    }

    private Verdict judge(Checkers checkers, Verdict verdict) {
        return checkers.judge(verdict, program.name()).with(simulation.observations());
    }
}
