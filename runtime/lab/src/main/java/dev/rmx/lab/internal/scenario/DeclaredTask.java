package dev.rmx.lab.internal.scenario;

import dev.rmx.nucleus.internal.task.TaskPlan;
import java.util.List;
import java.util.function.Consumer;

/** A task block. */
record DeclaredTask(String name, String job, int priority, List<Step> body) {
    void create(Frame frame, Consumer<Result> done) {
        frame.run().declare(this);
        frame.create(
                name, new TaskPlan(priority, Frame.ofTask(frame.run(), this), true).in(frame.job(job), name), done);
    }
}
