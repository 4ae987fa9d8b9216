package dev.rmx.nucleus.internal.object;

import dev.rmx.nucleus.Request;

/** What a task does. All its methods run on the task's actor. */
public interface TaskProgram {
    void start(TaskControl control);

    /** An outside request that the task act. Returns false if this program acts only for itself. */
    default boolean offer(Request request) {
        return false;
    }

    default void onNotice(Notice notice) {}

    /** An offered request is no longer wanted. */
    default void withdraw(Request request) {}

    /** The task has gone, whether the program had ended or not. */
    default void abandon() {}
}
