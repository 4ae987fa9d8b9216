package dev.rmx.tsc;

import akka.Done;
import akka.util.ByteString;
import dev.rmx.devices.internal.Bytes;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Segment;
import dev.rmx.terminal.Connection;
import dev.rmx.terminal.internal.QueueLimits;
import dev.rmx.tsc.internal.core.Io;
import dev.rmx.tsc.internal.core.Session;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A request that a terminal has taken in, with whom to tell and what to tell them. */
final class Ticket extends Io {
    private static final ByteString NOTHING = ByteString.emptyByteString();
    private static final ByteString NEW_LINE = Bytes.of("\r\n");

    final Request request;
    final Call<?> call;

    /** Where it counts, once admitted. */
    @Nullable
    QueueLimits account;

    /** Whether its caller has stopped waiting, and has been told so. */
    boolean withdrawn;

    @Nullable
    TerminalAttributes attributes;

    private Ticket(long id, Session session, Request request, Kind kind, ByteString text, int count) {
        super(id, session, kind, text, count);
        this.request = request;
        this.call = IoCalls.unwrap(request.call());
    }

    static Ticket of(long id, Session session, Request request) {
        Call<?> call = IoCalls.unwrap(request.call());
        if (call instanceof IoCalls.Write write) {
            return new Ticket(id, session, request, write.verbatim() ? Kind.VERBATIM : Kind.WRITE, write.bytes(), 0);
        } else if (call instanceof IoCalls.Read read) {
            return new Ticket(id, session, request, Kind.READ, NOTHING, read.count());
        } else if (call instanceof IoCalls.ReadBytes read) {
            return new Ticket(id, session, request, Kind.READ, NOTHING, read.count());
        } else if (call instanceof Connection.ReadLine read) {
            return new Ticket(id, session, request, Kind.READ_LINE, read.prompt(), Integer.MAX_VALUE);
        } else if (call instanceof Connection.Print print) {
            return new Ticket(id, session, request, Kind.PRINT, print.text(), 0);
        }
        Kind kind =
                call instanceof IoCalls.Lock ? Kind.LOCK : call instanceof IoCalls.Unlock ? Kind.UNLOCK : Kind.SPECIAL;
        return new Ticket(id, session, request, kind, NOTHING, 0);
    }

    /** What it is, for traces. */
    String what() {
        return switch (kind) {
            case READ, READ_LINE -> "read";
            case WRITE, VERBATIM, PRINT -> "write";
            case LOCK -> "lock";
            case UNLOCK -> "unlock";
            case SPECIAL -> "special";
        };
    }

    /** What the call yields to a caller who has waited for it. */
    Object value(int actual, ByteString data) {
        if (call instanceof IoCalls.Read || call instanceof IoCalls.Write) {
            return actual;
        } else if (call instanceof IoCalls.ReadBytes) {
            return data;
        } else if (call instanceof Connection.ReadLine) {
            return data.isEmpty() ? Optional.empty() : Optional.of(withoutTerminator(data));
        }
        return attributes == null ? Done.done() : attributes;
    }

    Segment resultSegment(IoResult result, Job job) {
        Segment segment = result.toSegment(job, attributes == null ? 0 : TerminalAttributes.SIZE);
        if (attributes != null) {
            attributes.appendTo(segment);
        }
        return segment;
    }

    private static ByteString withoutTerminator(ByteString line) {
        // A short read may have taken the CR and left the LF.
        int tail = Math.min(2, line.size());
        return line.takeRight(tail).equals(NEW_LINE.takeRight(tail)) ? line.dropRight(tail) : line;
    }
}
