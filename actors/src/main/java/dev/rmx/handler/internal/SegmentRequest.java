package dev.rmx.handler.internal;

import dev.rmx.handler.Handler;
import dev.rmx.handler.HandlerRequest;
import dev.rmx.nucleus.Segment;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.internal.object.ObjectActor;
import dev.rmx.terminal.internal.IoRequest;

/** A request segment that the Handler has in hand. */
final class SegmentRequest extends IoRequest<Status> {
    final Segment segment;

    /** That of the mailbox it came to. */
    private final int function;

    SegmentRequest(ObjectActor<Handler> handler, Segment segment, int function, Runnable respond) {
        super(
                handler.token,
                handler.calls().caller(),
                function == HandlerRequest.F_WRITE ? "write" : "read",
                0,
                status -> respond.run());
        this.segment = segment;
        this.function = function;
    }

    /** What is wrong with it, or E$OK. */
    Status check() {
        if (segment.size() < HandlerRequest.EXCEPTION_CODE) {
            return Status.BOUNDS;
        } else if (segment.word(HandlerRequest.FUNCTION) != function
                || (function == HandlerRequest.F_READ && count() > HandlerRequest.LONGEST_READ)) {
            return Status.PARAM;
        }
        return count() > HandlerRequest.LONGEST_WRITE || HandlerRequest.CONTENT + count() > segment.size()
                ? Status.BOUNDS
                : Status.OK;
    }

    int count() {
        return segment.word(HandlerRequest.COUNT);
    }

    /** Fills in as much of the result as the segment has room for. */
    void putResult(Status status, int actual) {
        if (segment.size() >= HandlerRequest.ACTUAL) {
            segment.putWord(HandlerRequest.EXCEPTION_CODE, status.code());
        }
        if (segment.size() >= HandlerRequest.CONTENT) {
            segment.putWord(HandlerRequest.ACTUAL, actual);
        }
    }
}
