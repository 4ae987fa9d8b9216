package dev.rmx.lab.internal.scenario;

import dev.rmx.lab.internal.scenario.source.StatementFailure;
import dev.rmx.lab.internal.sim.OutOfSteps;
import dev.rmx.lab.internal.sim.Stage;
import dev.rmx.lab.internal.sim.Verdict;
import dev.rmx.lab.internal.sim.VirtualScheduler;
import dev.rmx.nucleus.Caller;
import dev.rmx.nucleus.Snapshot;
import dev.rmx.nucleus.internal.task.TaskPlan;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Runs the lines outside the task blocks, from the thread that drives the stage. */
public final class Script {
    private final Stage stage;
    private final Run run;
    private @Nullable Frame standing;

    private Script(Stage stage, Run.Narrator narrator) {
        this.stage = stage;
        this.run = new Run(stage, narrator);
    }

    public static Verdict run(Scenario scenario, Stage stage, Run.Narrator narrator) {
        Script script = new Script(stage, narrator);
        script.block(scenario.script());
        return script.run.verdict();
    }

    private void block(List<Step> steps) {
        for (int i = 0; i < steps.size() && !run.hasFailed(); i++) {
            Step step = steps.get(i);
            try {
                run.count();
                run.narrator().statement(step.line());
                execute(step);
            } catch (StatementFailure | OutOfSteps broken) {
                run.fail(step.line(), String.valueOf(broken.getMessage()));
            }
        }
    }

    private void execute(Step step) {
        if (step instanceof Step.Invoke invoke) {
            invoke(invoke);
        } else if (step instanceof Step.SetUp setUp) {
            setUp(setUp);
        } else if (step instanceof Step.Local local) {
            local.action().accept(run);
        } else if (step instanceof Step.Sleep sleep) {
            stage.pass(sleep.duration().toNanos());
        } else if (step instanceof Step.Join join) {
            join(join);
        } else if (step instanceof Step.Repeat repeat) {
            for (int round = 0; round < repeat.times() && !run.hasFailed(); round++) {
                block(repeat.body());
            }
        }
    }

    private void invoke(Step.Invoke step) {
        Frame.helper(run, "script:" + step.line().number(), step).post(run.script());
        stage.settle();
    }

    private void setUp(Step.SetUp step) {
        if (standing != null && standing.isIdle()) {
            standing.task().ref().tell(step);
        } else {
            standing = Frame.standing(run, step);
            new TaskPlan(Caller.DEFAULT_PRIORITY, standing, false)
                    .in(run.root(), "script:0")
                    .post(run.script());
        }
        stage.settle();
    }

    private void join(Step.Join join) {
        while (!run.hasFailed() && !run.unfinishedTasks().isEmpty()) {
            if (!stage.advance(VirtualScheduler.NEVER)) {
                Operation explain = (frame, done) -> frame.call(run.root().snapshot(), snapshot -> {
                    throw new StatementFailure(
                            "join cannot finish: " + whyStuck(snapshot.get(), run.unfinishedTasks()));
                });
                Transfer question = (frame, queued) -> queued.accept(explain);
                stage.inspect(
                        () -> invoke(new Step.Invoke(join.line(), question, null, false, Caller.DEFAULT_PRIORITY)));
            }
        }
    }

    /** The cycle if there is one, or else what each of these tasks waits for. */
    public static String whyStuck(Snapshot snapshot, List<String> tasks) {
        Optional<String> cycle = snapshot.deadlock();
        if (cycle.isPresent()) {
            return "deadlock: " + cycle.get();
        }
        StringJoiner reasons = new StringJoiner("; ");
        for (String task : tasks) {
            List<String> waits = snapshot.waits().stream()
                    .filter(wait -> wait.startsWith(task + " waits for "))
                    .toList();
            // A wait at a response mailbox is better explained by the request's own place at its terminal.
            List<String> causes =
                    waits.stream().filter(wait -> !wait.endsWith(".response")).toList();
            (causes.isEmpty() ? waits : causes).forEach(reasons::add);
            boolean suspended = snapshot.objects().stream()
                    .anyMatch(object -> object.token().name().equals(task)
                            && object.fact("state").endsWith("suspended"));
            if (suspended || waits.isEmpty()) {
                reasons.add(task + (suspended ? " is suspended" : " waits for an answer"));
            }
        }
        return reasons.toString();
    }
}
