package dev.rmx.nucleus.internal.task;

import dev.rmx.nucleus.Task;
import dev.rmx.nucleus.internal.base.Grant;
import dev.rmx.nucleus.internal.object.Calls;
import dev.rmx.nucleus.internal.object.JobContext;
import org.jspecify.annotations.Nullable;

/** A program's hold on its task. A task makes one call at a time. */
public interface TaskControl extends Calls {
    Task task();

    JobContext home();

    /** Goes on at once, or when a suspended task is resumed, or in a deleted task never. */
    void proceed(Runnable next);

    /**
     * Takes over the grant that came with the latest answer, to pass it on. Otherwise it is the program's once that goes on,
     * and goes back if the task is deleted first.
     */
    @Nullable
    Grant takeGrant();

    /** Ends the call in progress with E$FLUSHING, unless it is too late. */
    void withdrawCall();

    /** The program has finished, or with a {@code failure} has thrown. */
    void end(@Nullable Throwable failure);
}
