package dev.rmx.lab.internal.scenario;

import static java.util.Objects.requireNonNull;

import dev.rmx.lab.internal.scenario.source.SourceLine;
import dev.rmx.lab.internal.scenario.source.StatementFailure;
import dev.rmx.lab.internal.scenario.variable.Access;
import dev.rmx.lab.internal.scenario.variable.Store;
import dev.rmx.lab.internal.scenario.variable.Variable;
import org.jspecify.annotations.Nullable;

/**
 * An {@code atomic} block or a {@code wait-until} condition, as an access that a variable's actor performs while its
 * task waits. A failure is kept for the task to report.
 */
final class OneStep {
    /** Ends a trial at the first variable that it uses. */
    private static final class FirstUse extends RuntimeException {
        private static final long serialVersionUID = 1L;

        FirstUse(String variable) {
            super(variable, null, false, false);
        }
    }

    private static final Store TRIAL = new Store() {
        @Override
        public long read(String variable) {
            throw new FirstUse(variable);
        }

        @Override
        public void write(String variable, long value) {
            throw new FirstUse(variable);
        }
    };

    private final Run run;
    private final Locals locals;
    private volatile @Nullable Runnable failure;

    OneStep(Run run, Locals locals) {
        this.run = run;
        this.locals = locals;
    }

    /** Null if the block uses no variable, in which case it has been run. */
    @Nullable
    Access atomic(Step.Atomic block) {
        Variable first = firstUsed(() -> runBlock(block, locals.copy(), TRIAL));
        if (first == null) {
            runBlock(block, locals, TRIAL);
            return null;
        }
        return new Access.Atomic(first, store -> runBlock(block, locals, store));
    }

    /** Null if the condition uses no variable and holds. */
    @Nullable
    Access look(Step.WaitUntil wait) {
        Variable first = firstUsed(() -> {
            if (!holds(wait, TRIAL)) {
                throw new StatementFailure("wait-until " + wait.condition().source()
                        + "\n  is false, and reads no variable that could change that");
            }
        });
        return first == null
                ? null
                : new Access.Look(
                        first, store -> holds(wait, store), wait.condition().source());
    }

    /** Fails the scenario if the access did not go well, and says whether it did. */
    boolean check() {
        Runnable report = failure;
        if (report != null) {
            report.run();
        }
        return report == null;
    }

    private @Nullable Variable firstUsed(Runnable trial) {
        try {
            trial.run();
            return null;
        } catch (FirstUse use) {
            return run.memory().variable(requireNonNull(use.getMessage()));
        }
    }

    private void runBlock(Step.Atomic block, Locals own, Store store) {
        ControlFlow flow = new ControlFlow(run.stage(), own, block.body());
        for (Step step = flow.next(); step != null; step = flow.next()) {
            try {
                run.budget().countStatement();
                Evaluation values = new Evaluation(run.objects(), own, store::read);
                if (flow.run((Step.Evaluating) step, values) instanceof Step.Write write) {
                    store.write(write.variable(), write.value());
                }
            } catch (StatementFailure problem) {
                SourceLine line = step.line();
                failure = () -> run.fail(line, String.valueOf(problem.getMessage()));
                return;
            }
        }
    }

    /** A condition that has no value ends the wait, so that the task can report it. */
    private boolean holds(Step.WaitUntil wait, Store store) {
        Evaluation values = new Evaluation(run.objects(), locals, store::read);
        try {
            failure = null;
            return wait.condition().holds(values);
        } catch (StatementFailure problem) {
            failure = () -> run.fail(wait.line(), values.explain(problem.getMessage()));
            return true;
        }
    }
}
