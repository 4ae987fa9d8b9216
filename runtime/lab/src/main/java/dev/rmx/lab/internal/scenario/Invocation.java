package dev.rmx.lab.internal.scenario;

import dev.rmx.lab.internal.scenario.source.StatementFailure;
import dev.rmx.nucleus.RmxException;
import org.jspecify.annotations.Nullable;

/** One run of a call statement in a task: its request is queued, its result is collected, and the result is judged. */
final class Invocation {
    private final Step.Invoke step;
    private final TaskInterpreter task;
    private final Labels.@Nullable LabelledCall labelled;

    private Invocation(Step.Invoke step, TaskInterpreter task) {
        this.step = step;
        this.task = task;
        this.labelled = step.label() == null ? null : task.frame().locals().begin(step.label());
    }

    static void start(Step.Invoke step, TaskInterpreter task) {
        Invocation invocation = new Invocation(step, task);
        try {
            step.transfer().issue(task.frame(), invocation::onQueued);
        } catch (RmxException refused) {
            invocation.onResult(Result.of(refused.status(), String.valueOf(refused.getMessage())));
        }
    }

    private void onQueued(Operation collect) {
        if (step.nowait()) {
            collectInHelper(collect);
        } else {
            collect.run(task.frame(), this::onResult);
        }
    }

    private void onResult(Result result) {
        judge(result, task.handles(result));
        task.advance();
    }

    /** A helper waits for the result, so that the label gets it whether or not this task ever awaits. */
    private void collectInHelper(Operation collect) {
        Operation report = (helper, done) -> collect.run(helper, result -> {
            judge(result, false);
            done.accept(Result.OK);
        });
        Frame frame = task.frame();
        Step.Invoke waiting = new Step.Invoke(step.line(), Transfer.of(report), null, false, step.priority());
        frame.call(TaskInterpreter.helper(frame.run(), frame.task().name(), waiting), made -> task.advance());
    }

    private void judge(Result result, boolean isHandled) {
        if (labelled != null) {
            labelled.finish(result);
        } else if (!result.isOk() && !isHandled) {
            String detail = result.detail().isEmpty() ? "" : " (" + result.detail() + ")";
            throw new StatementFailure(
                    step.line().text().strip() + "\n  expected: success\n  seen:     " + result + detail);
        }
    }
}
