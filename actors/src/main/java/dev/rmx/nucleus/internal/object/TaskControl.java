package dev.rmx.nucleus.internal.object;

import dev.rmx.nucleus.Task;
import org.jspecify.annotations.Nullable;

/** A program's hold on its task. A task makes one call at a time. */
public interface TaskControl extends Calls {
    Task task();

    JobContext home();

    /** Goes on at once, or when a suspended task is resumed, or in a deleted task never. */
    void proceed(Runnable next);

    /** The program has finished, or with a {@code failure} has thrown. */
    void end(@Nullable Throwable failure);
}
