package dev.rmx.nucleus.internal.object;

import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Caller;
import org.jspecify.annotations.Nullable;

/** An object that can refuse or put off its own deletion. */
public interface DeletionGuard {
    /** Why this caller may not delete the object (E$CONTEXT), or null. */
    @Nullable
    String objectionToDeletion(Caller by);

    /** Whether a deletion may go ahead now. Call {@link ObjectActor#retryDeletion} when that may have changed. */
    default boolean isDeletable() {
        return true;
    }

    /** Whether to serve this call even while winding down. */
    default boolean servesWhileDying(Call<?> call) {
        return false;
    }
}
