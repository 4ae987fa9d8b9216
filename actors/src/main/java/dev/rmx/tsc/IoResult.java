package dev.rmx.tsc;

import static java.util.Objects.requireNonNull;

import dev.rmx.nucleus.Segment;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.Token;
import dev.rmx.tsc.internal.ResultSegments;

/**
 * An I/O result segment's contents. The segment starts with the words status, unit$status and actual; it counts against
 * no job and needs no deletion.
 *
 * @param unitStatus says more about {@code E$IO}: see {@link Controller#describe}
 */
public record IoResult(Status status, int unitStatus, int actual) {
    public IoResult {
        requireNonNull(status, "status");
    }

    /** Reads what came to a response mailbox; {@code E$TYPE} if that is no segment. */
    public static IoResult of(Token object) {
        requireNonNull(object, "object");
        return ResultSegments.result(object.as(Segment.class));
    }
}
