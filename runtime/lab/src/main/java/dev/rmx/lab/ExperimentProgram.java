package dev.rmx.lab;

import dev.rmx.lab.internal.explore.Divergence;
import dev.rmx.lab.internal.explore.Program;
import dev.rmx.lab.internal.scenario.Run;
import dev.rmx.lab.internal.scenario.source.StatementFailure;
import dev.rmx.lab.internal.sim.OutOfSteps;
import dev.rmx.lab.internal.sim.Stage;
import dev.rmx.lab.internal.sim.Throwables;
import dev.rmx.lab.internal.sim.Verdict;
import java.util.List;

/** An experiment as something to search. */
record ExperimentProgram(String name, Experiment experiment) implements Program {
    @Override
    public Verdict run(Stage stage, Run.Narrator narrator) {
        Lab lab = new Lab(stage, narrator);
        Verdict.Failure failure = null;
        try {
            experiment.run(lab);
            lab.settle();
        } catch (Divergence notTheExperiments) {
            throw notTheExperiments;
        } catch (StatementFailure | OutOfSteps broken) {
            failure = new Verdict.Failure(name, String.valueOf(broken.getMessage()));
        } catch (Exception | AssertionError thrown) {
            failure = new Verdict.Failure(name, Throwables.describe(thrown));
        }
        return new Verdict(failure, lab.outcome(), List.of());
    }
}
