package dev.rmx.lab.internal.scenario;

import dev.rmx.nucleus.internal.task.TaskPlan;
import dev.rmx.nucleus.internal.task.TaskProgram;
import java.util.List;
import java.util.function.Consumer;

/**
 * A task block, or one copy of it.
 *
 * @param copy its number from 1, or 0 if it has no copies
 */
public record DeclaredTask(String name, int copy, String job, int priority, List<Step> body) {
    public void create(Frame frame, Consumer<Result> done) {
        frame.run().tasks().declare(this);
        TaskProgram program = new TaskInterpreter(frame.run(), this, body, false);
        frame.create(name, new TaskPlan(priority, program, true).in(frame.job(job), name), done);
    }
}
