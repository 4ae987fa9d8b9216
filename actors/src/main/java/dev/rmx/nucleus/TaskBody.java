package dev.rmx.nucleus;

/** The straight-line code of a task. It runs on a thread of its own, and the task ends when it returns or throws. */
@FunctionalInterface
public interface TaskBody {
    void run(TaskContext rq) throws Exception;
}
