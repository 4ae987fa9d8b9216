package dev.rmx.cluster.internal.wire;

import akka.actor.typed.ActorRef;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Caller;
import dev.rmx.nucleus.Status;
import org.jspecify.annotations.Nullable;

/** What one member's link says to another's about calls. The caller's side numbers them from 1. */
public sealed interface LinkMessage {
    /** The number of a call that wants no answer. */
    long POSTED = 0;

    /** Its first field is the call's number, which can be read even when the rest cannot. */
    sealed interface Asking extends LinkMessage {
        long id();
    }

    /** @param watched whether a {@link CallerStopped} will tell of the caller's end */
    record Invoke(long id, Caller caller, boolean watched, Call<?> call) implements Asking {}

    record Withdraw(long id, long waiting) implements Asking {}

    /** The task that made a call has a new priority. */
    record Move(long id, long waiting, int priority) implements Asking {}

    /** @param granted whether a {@link Seen} or a {@link GiveBack} must follow */
    record Answered(long id, Status status, @Nullable Object value, String detail, boolean granted)
            implements LinkMessage {}

    record Seen(long id) implements LinkMessage {}

    record GiveBack(long id) implements LinkMessage {}

    record CallerStopped(ActorRef<?> caller) implements LinkMessage {}
}
