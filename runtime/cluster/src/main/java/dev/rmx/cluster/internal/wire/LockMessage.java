package dev.rmx.cluster.internal.wire;

import java.util.List;

/** What members and the keeper of named locks say to each other. Each keeper has a term, higher than any before it. */
public sealed interface LockMessage {
    long term();

    sealed interface ToKeeper extends LockMessage {}

    sealed interface ToMember extends LockMessage {}

    /** A new keeper asks what the member holds and waits for. */
    record Recover(long term) implements ToMember {}

    record Report(long term, List<Claimed> claims) implements ToKeeper {}

    /** @param place in the queue, or 0 if the member has not heard it */
    record Claimed(long id, String name, long place, boolean held) {}

    /** The member follows another keeper, which has this term. */
    record Superseded(long term) implements ToKeeper {}

    record Acquire(long term, long id, String name) implements ToKeeper {}

    /** The claim must wait. Its member keeps the place, for the next keeper. */
    record Queued(long term, long id, long place) implements ToMember {}

    record Granted(long term, long id, long fence) implements ToMember {}

    /** Ends a hold or a wait. */
    record Release(long term, long id) implements ToKeeper {}

    record Released(long term, long id) implements ToMember {}
}
