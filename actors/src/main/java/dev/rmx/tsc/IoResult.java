package dev.rmx.tsc;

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
    /** Reads what came to a response mailbox; {@code E$TYPE} if that is no segment. */
    public static IoResult of(Token object) {
        return ResultSegments.result(object.as(Segment.class));
    }
}
