package dev.rmx.lab.internal.scenario;

import static java.util.Objects.requireNonNull;

import dev.rmx.lab.internal.scenario.variable.Access;
import dev.rmx.lab.internal.scenario.variable.AccessLog;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs one task's statements of state and control, in which each use of a variable is a call. */
final class StateInterpreter {
    /** Ends an attempt to work out an expression, which is made again once the variable has been read. */
    private static final class Unread extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Unread(String variable) {
            super(variable, null, false, false);
        }
    }

    final Spinner spinner;

    private final TaskInterpreter task;
    private final ControlFlow flow;
    private final Run run;
    private final Locals locals;

    StateInterpreter(TaskInterpreter task, ControlFlow flow) {
        this.task = task;
        this.flow = flow;
        run = task.frame().run();
        locals = task.frame().locals();
        spinner = new Spinner(run, task.frame().task(), locals);
    }

    void execute(Step step) {
        if (step instanceof Step.While loop) {
            if (spinner.mayGoRound(loop)) {
                test(loop);
            }
        } else if (step instanceof Step.Evaluating evaluating) {
            evaluate(evaluating, new ArrayList<>(0));
        } else if (step instanceof Step.Write write) {
            access(new Access.Write(run.memory().variable(write.variable()), write.value()), log -> task.advance());
        } else if (step instanceof Step.Atomic atomic) {
            OneStep block = new OneStep(run, locals);
            accessIfAny(block.atomic(atomic), done -> goOnAfter(block));
        } else if (step instanceof Step.WaitUntil wait) {
            waitUntil(wait);
        } else {
            throw new IllegalStateException("only the script can run " + step);
        }
    }

    /** Goes round a loop that was held back. */
    void goOn(Step.While loop) {
        spinner.onGoingOn();
        test(loop);
    }

    private void test(Step.While loop) {
        evaluate(loop, new ArrayList<>(2));
    }

    /** Works the statement out from its start after each read, which is simpler than resuming it half way. */
    private void evaluate(Step.Evaluating step, List<Long> read) {
        Iterator<Long> known = read.iterator();
        Evaluation values = new Evaluation(run.objects(), locals, variable -> {
            if (!known.hasNext()) {
                throw new Unread(variable);
            }
            return known.next();
        });
        try {
            onEvaluated(step, flow.run(step, values), values);
        } catch (Unread unread) {
            access(new Access.Read(run.memory().variable(requireNonNull(unread.getMessage()))), log -> {
                read.add(log.entries().get(0).before());
                evaluate(step, read);
            });
        }
    }

    private void onEvaluated(Step.Evaluating step, @Nullable Step instead, Evaluation values) {
        if (step instanceof Step.While loop) {
            spinner.onTested(flow.hasEntered(loop), values.inputs());
        } else if (step instanceof Step.Choose) {
            spinner.onLastingEffect();
        }
        if (instead == null) {
            task.advance();
        } else {
            task.execute(instead);
        }
    }

    private void waitUntil(Step.WaitUntil step) {
        OneStep look = new OneStep(run, locals);
        spinner.waitsUntil(step);
        accessIfAny(look.look(step), done -> {
            if (done) {
                spinner.waitsUntil(null);
                goOnAfter(look);
            } else {
                waitUntil(step);
            }
        });
    }

    private void goOnAfter(OneStep step) {
        if (step.check()) {
            task.advance();
        }
    }

    private void accessIfAny(@Nullable Access access, Consumer<Boolean> then) {
        if (access == null) {
            then.accept(true);
        } else {
            access(access, log -> then.accept(log.done()));
        }
    }

    private void access(Access access, Consumer<AccessLog> then) {
        AccessLog earlier = spinner.repeatEarlier(access);
        if (earlier != null) {
            then.accept(earlier);
        } else {
            task.call(access, answer -> task.proceed(() -> then.accept(answer.get())));
        }
    }
}
