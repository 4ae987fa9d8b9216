package dev.rmx.lab;

import dev.rmx.lab.internal.explore.Divergence;
import dev.rmx.lab.internal.explore.Program;
import dev.rmx.lab.internal.scenario.Run;
import dev.rmx.lab.internal.scenario.source.StatementFailure;
import dev.rmx.lab.internal.sim.OutOfSteps;
import dev.rmx.lab.internal.sim.SimStage;
import dev.rmx.lab.internal.sim.Stage;
import dev.rmx.lab.internal.sim.Throwables;
import dev.rmx.lab.internal.sim.Verdict;
import dev.rmx.lab.internal.sim.Violation;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** An experiment as something to search. */
record ExperimentProgram(String name, Experiment experiment) implements Program {
    private static final String USE_PROBE =
            "\nAkka's own probe blocks its thread, and meanwhile nothing is delivered. Use lab.probe(name) in its place.";

    @Override
    public Verdict run(Stage stage, Run.Narrator narrator) {
        Lab lab = new Lab((SimStage) stage, narrator);
        Verdict.Failure failure = null;
        try {
            experiment.run(lab);
            lab.finish();
        } catch (Divergence notTheExperiments) {
            throw notTheExperiments;
        } catch (StatementFailure | OutOfSteps | Violation broken) {
            failure = new Verdict.Failure(name, String.valueOf(broken.getMessage()));
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new CancellationException("the search was interrupted");
        } catch (Exception | AssertionError thrown) {
            if (thrown instanceof RuntimeException aborted && isAbort(thrown.getClass())) {
                throw aborted;
            }
            failure =
                    new Verdict.Failure(name, Throwables.describe(thrown) + (isProbeTimeOut(thrown) ? USE_PROBE : ""));
        }
        return new Verdict(failure, lab.outcome(), List.of());
    }

    /** A failed assumption. JUnit may not be on the class path, so it is known by name. */
    private static boolean isAbort(@Nullable Class<?> type) {
        return type != null
                && (type.getName().equals("org.opentest4j.TestAbortedException") || isAbort(type.getSuperclass()));
    }

    private static boolean isProbeTimeOut(Throwable thrown) {
        return String.valueOf(thrown.getMessage()).toLowerCase(Locale.ROOT).contains("timeout")
                && Arrays.stream(thrown.getStackTrace())
                        .limit(8)
                        .anyMatch(frame -> frame.getClassName().contains(".testkit."));
    }
}
