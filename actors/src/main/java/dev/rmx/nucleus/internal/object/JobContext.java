package dev.rmx.nucleus.internal.object;

import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.RmxException;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.Task;
import dev.rmx.nucleus.Token;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What an object knows of the job that owns it. One instance serves all the job's objects. */
public record JobContext(
        Kernel kernel,
        Job job,
        Job root,
        Token processor,
        int maxPriority,
        @Nullable Token parameter) {
    /** Priority 0 means the job's maximum. */
    public int priorityOrMaximum(int priority) {
        return priority == 0 ? maxPriority : priority;
    }

    /** Refuses the request unless a task of this job may have the priority. */
    public boolean allowsPriority(int priority, Request request, Replies replies) {
        if (priority < 0 || priority > 255) {
            replies.refuse(request, Status.PARAM, "a priority is 0 to 255, not " + priority);
            return false;
        }
        if (priority != 0 && priority < maxPriority) {
            replies.refuse(request, Status.LIMIT, "job " + job.name() + " allows no priority above " + maxPriority);
            return false;
        }
        return true;
    }

    /** GET$TASK$TOKENS for a task of this job. */
    public Token taskToken(Task task, int selection) {
        return switch (selection) {
            case 0 -> task;
            case 1 -> job;
            case 2 ->
                Optional.ofNullable(parameter)
                        .orElseThrow(() ->
                                new RmxException(Status.EXIST, "get task tokens: the job has no parameter object"));
            case 3 -> root;
            default -> throw new RmxException(Status.PARAM, "get task tokens: there is no selection " + selection);
        };
    }
}
