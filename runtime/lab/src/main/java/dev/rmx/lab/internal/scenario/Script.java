package dev.rmx.lab.internal.scenario;

import dev.rmx.lab.internal.scenario.source.SourceLine;
import dev.rmx.lab.internal.scenario.source.StatementFailure;
import dev.rmx.lab.internal.scenario.variable.Access;
import dev.rmx.lab.internal.scenario.variable.Store;
import dev.rmx.lab.internal.sim.OutOfSteps;
import dev.rmx.lab.internal.sim.Stage;
import dev.rmx.lab.internal.sim.Verdict;
import dev.rmx.lab.internal.sim.VirtualScheduler;
import dev.rmx.nucleus.Caller;
import dev.rmx.nucleus.Snapshot;
import dev.rmx.nucleus.internal.task.TaskPlan;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs the lines outside the task blocks, from the thread that drives the stage. */
public final class Script {
    private static final String NAME = "script";

    private final Stage stage;
    private final Run.Narrator narrator;
    private final Run run;
    private final Spinners spinners;
    private final Locals locals;
    private final ControlFlow flow;
    private @Nullable TaskInterpreter setUpHelper;

    private Script(Scenario scenario, Stage stage, Run.Narrator narrator) {
        this.stage = stage;
        this.narrator = narrator;
        run = new Run(stage, narrator);
        spinners = run.spinners();
        locals = new Locals(run.labels(), null);
        flow = new ControlFlow(stage, locals, scenario.script());
    }

    public static Verdict run(Scenario scenario, Stage stage, Run.Narrator narrator) {
        Script script = new Script(scenario, stage, narrator);
        scenario.sometimes().forEach(script.run.properties()::announce);
        script.runLines();
        script.refuseEndlessSpinning();
        return script.run.verdict();
    }

    private void runLines() {
        for (Step next = flow.next(); next != null && !run.hasFailed(); next = flow.next()) {
            Step step = next;
            guarded(step.line(), () -> {
                run.budget().countStatement();
                narrator.statement(step.line());
                execute(step);
            });
        }
    }

    private void guarded(SourceLine line, Runnable action) {
        try {
            action.run();
        } catch (StatementFailure | OutOfSteps failure) {
            run.fail(line, String.valueOf(failure.getMessage()));
        }
    }

    private void execute(Step step) {
        if (step instanceof Step.Invoke invoke) {
            invoke(invoke);
        } else if (step instanceof Step.SetUp setUp) {
            setUp(setUp);
        } else if (step instanceof Step.Direct direct) {
            direct.action().accept(run, locals);
        } else if (step instanceof Step.Sleep sleep) {
            spinners.pass(sleep.duration());
        } else if (step instanceof Step.Join join) {
            join(join);
        } else if (step instanceof Step.Evaluating evaluating) {
            // Nothing else runs between the script's lines, so its reads need be no steps.
            Optional.ofNullable(flow.run(evaluating, new Evaluation(run.objects(), locals, run.memory()::peek)))
                    .ifPresent(this::execute);
        } else if (step instanceof Step.DeclareVariable variable) {
            declare(variable);
        } else if (step instanceof Step.Write write) {
            access(write.line(), new Access.Write(run.memory().variable(write.variable()), write.value()), () -> {});
        } else if (step instanceof Step.Atomic atomic) {
            OneStep block = new OneStep(run, locals);
            Optional.ofNullable(block.atomic(atomic))
                    .ifPresentOrElse(access -> access(atomic.line(), access, block::check), block::check);
        } else if (step instanceof Step.Property property) {
            watch(property);
        } else {
            throw new IllegalStateException("only a task can run " + step);
        }
    }

    private void invoke(Step.Invoke step) {
        TaskInterpreter.helper(run, NAME, step).post(run.script());
        spinners.settle();
    }

    private void setUp(Step.SetUp step) {
        if (setUpHelper != null && setUpHelper.isIdle()) {
            setUpHelper.frame().task().ref().tell(step);
        } else {
            setUpHelper = new TaskInterpreter(run, null, List.of(step.call()), true);
            new TaskPlan(Caller.DEFAULT_PRIORITY, setUpHelper, false)
                    .in(run.root(), NAME + ":0")
                    .post(run.script());
        }
        spinners.settle();
    }

    private void declare(Step.DeclareVariable variable) {
        for (String name : run.objects().declare(variable.name(), variable.copies())) {
            run.memory().declare(variable.name(), name, variable.value());
            stage.settle();
        }
    }

    private void access(SourceLine line, Access access, Runnable then) {
        invoke(Step.Invoke.of(
                line,
                (frame, done) -> frame.call(access, answer -> {
                    then.run();
                    done.accept(Result.of(answer));
                })));
    }

    private void watch(Step.Property property) {
        Locals now = locals.copy();
        Function<Store, Evaluation> values = store -> new Evaluation(run.objects(), now, store::read);
        run.memory().look(store -> run.properties().add(property, values, store));
    }

    private void join(Step.Join join) {
        for (List<String> tasks = run.tasks().unfinished();
                !run.hasFailed() && !tasks.isEmpty();
                tasks = run.tasks().unfinished()) {
            if (spinners.allNeedChange(tasks)
                    || !(spinners.advance(VirtualScheduler.NEVER) || spinners.giveLastTurns())) {
                explainJoin(join.line());
            }
        }
    }

    private void explainJoin(SourceLine line) {
        if (!spinners.those(Spinner::hasLastingEffects).isEmpty()) {
            throw new StatementFailure(Budget.LIVELOCK + ": join cannot finish");
        }
        List<Spinner> onVariables = spinners.those(each -> each.isHeldBack() || each.needsChange());
        List<String> others = new ArrayList<>(run.tasks().unfinished());
        onVariables.forEach(spinner -> others.remove(spinner.name()));
        Operation explain = (frame, done) -> frame.call(run.root().snapshot(), snapshot -> {
            throw new StatementFailure(Stream.concat(
                            onVariables.stream().map(Spinner::describe), Stream.of(whyStuck(snapshot.get(), others)))
                    .filter(reason -> !reason.isEmpty())
                    .collect(Collectors.joining("; ", "join cannot finish: ", "")));
        });
        stage.inspect(() -> invoke(Step.Invoke.of(line, explain)));
    }

    /** A task may be left waiting at the end, but not spinning with nothing to come that could stop it. */
    private void refuseEndlessSpinning() {
        BooleanSupplier isEndless = () -> !run.hasFailed()
                && !spinners.those(Spinner::isHeldBack).isEmpty()
                && stage.nextDue() == VirtualScheduler.NEVER;
        if (isEndless.getAsBoolean()) {
            guarded(spinners.those(Spinner::isHeldBack).get(0).line(), spinners::giveLastTurns);
        }
        if (isEndless.getAsBoolean()) {
            List<Spinner> endless = spinners.those(Spinner::isHeldBack);
            run.fail(
                    endless.get(0).line(),
                    endless.stream().anyMatch(Spinner::hasLastingEffects)
                            ? Budget.LIVELOCK + ": the script has ended"
                            : endless.stream()
                                    .map(Spinner::describe)
                                    .collect(Collectors.joining("; ", "no task can end this loop: ", "")));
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
