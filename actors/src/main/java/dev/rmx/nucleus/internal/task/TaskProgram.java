package dev.rmx.nucleus.internal.task;

import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.internal.object.Notice;
import dev.rmx.nucleus.internal.object.Reply;

/** What a task does. All its methods run on the task's actor. */
public interface TaskProgram {
    void start(TaskControl control);

    /** An outside request that the task act. Returns false if this program acts only for itself. */
    default boolean offer(Reply<?> reply) {
        return false;
    }

    /** Whether it makes its calls for someone else, who is owed even a grant that comes as the task is being deleted. */
    default boolean relays() {
        return false;
    }

    default void onNotice(Notice notice) {}

    /** An offered request is no longer wanted. */
    default void withdraw(Request request) {}

    /** The task has gone, whether the program had ended or not. */
    default void abandon() {}
}
