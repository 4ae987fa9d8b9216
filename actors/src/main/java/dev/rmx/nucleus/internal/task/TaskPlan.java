package dev.rmx.nucleus.internal.task;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Props;
import dev.rmx.nucleus.Command;
import dev.rmx.nucleus.Task;
import dev.rmx.nucleus.TaskBody;
import dev.rmx.nucleus.internal.object.Blueprint;
import dev.rmx.nucleus.internal.object.Kernel;
import dev.rmx.nucleus.internal.object.ObjectActor;
import dev.rmx.nucleus.internal.object.ObjectArgs;

/**
 * A task to be.
 *
 * @param dormant whether it waits for {@link InternalCall.Start}
 */
public record TaskPlan(int priority, TaskProgram program, boolean dormant) implements Blueprint<Task> {
    public static TaskPlan withBody(int priority, TaskBody body) {
        return new TaskPlan(priority, new ThreadProgram(body), false);
    }

    public static TaskPlan forActor(int priority, ActorRef<?> owner) {
        return new TaskPlan(priority, new ProxyProgram(owner), false);
    }

    @Override
    public Task token(ActorRef<Command> ref, String name) {
        return new Task(ref, name);
    }

    @Override
    public ObjectActor<Task> create(ObjectArgs<Task> args) {
        return new TaskActor(args, this);
    }

    @Override
    public Props props() {
        return Kernel.TASK_PROPS;
    }
}
