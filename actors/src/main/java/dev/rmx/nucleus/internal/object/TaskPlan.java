package dev.rmx.nucleus.internal.object;

import akka.actor.typed.ActorRef;
import dev.rmx.nucleus.Command;
import dev.rmx.nucleus.Task;

/**
 * A task to be.
 *
 * @param dormant whether it waits for {@link InternalCall.Start}
 */
public record TaskPlan(int priority, TaskProgram program, boolean dormant) implements Blueprint<Task> {
    @Override
    public Task token(ActorRef<Command> ref, String name) {
        return new Task(ref, name);
    }

    @Override
    public LegacyObjectActor<Task> create(ObjectArgs<Task> birth) {
        return new TaskActor(birth, this);
    }
}
