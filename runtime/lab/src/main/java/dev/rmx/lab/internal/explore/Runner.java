package dev.rmx.lab.internal.explore;

import dev.rmx.lab.internal.check.Checkers;
import dev.rmx.lab.internal.scenario.Run;
import dev.rmx.lab.internal.sim.Simulation;
import dev.rmx.lab.internal.sim.Strategy;
import dev.rmx.lab.internal.sim.Verdict;
import dev.rmx.lab.internal.trace.Recorder;
import dev.rmx.lab.internal.trace.Timeline;
import dev.rmx.nucleus.internal.event.Observer;

/**
 * Runs single schedules of one program, under the checkers.
 *
 * @param deadlocks whether a cycle of waits left at the end fails the schedule
 */
public record Runner(Simulation simulation, Program program, Simulation.Rules rules, boolean deadlocks) {
    public Verdict run(Strategy strategy) {
        Checkers checkers = checkers(strategy);
        return checkers.judge(
                        simulation.run(rules, strategy, checkers, stage -> program.run(stage, Run.Narrator.SILENT)),
                        program.name())
                .with(simulation.observations());
    }

    /** The same, written down as it goes. */
    public Verdict run(Strategy strategy, Timeline timeline) {
        Checkers checkers = checkers(strategy);
        Recorder recorder = new Recorder(timeline, checkers, program.screens());
        Verdict verdict = simulation.run(rules, strategy, recorder, stage -> {
            recorder.clock(stage::nanos);
            return program.run(stage, recorder);
        });
        Verdict judged = checkers.judge(verdict, program.name());
        recorder.finish(judged);
        return judged.with(simulation.observations());
    }

    /** A strategy that records or follows a schedule needs the events too. */
    private Checkers checkers(Strategy strategy) {
        Checkers checkers = new Checkers(deadlocks);
        if (strategy instanceof Observer observer) {
            checkers.alsoTell(observer);
        }
        return checkers;
    }
}
