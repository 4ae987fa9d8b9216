package dev.rmx.tsc;

import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.Segment;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.Token;

/**
 * An I/O result segment's contents. The segment starts with the words status, unit$status and actual; it counts against
 * no job and needs no deletion.
 *
 * @param unitStatus says more about {@code E$IO}: see {@link Controller#describe}
 */
public record IoResult(Status status, int unitStatus, int actual) {
    private static final int UNIT_STATUS = 2;
    private static final int ACTUAL = 4;

    /** The manual's three words, then the high word of actual. */
    static final int SIZE = 8;

    /** Reads what came to a response mailbox; {@code E$TYPE} if that is no segment. */
    public static IoResult of(Token object) {
        Segment segment = object.as(Segment.class);
        return new IoResult(Status.of(segment.word(0)), segment.word(UNIT_STATUS), doubleWord(segment, ACTUAL));
    }

    Segment toSegment(Job job, int extraBytes) {
        Segment segment = new Segment(job, "result", SIZE + extraBytes);
        return putDoubleWord(segment.putWord(0, status.code()).putWord(UNIT_STATUS, unitStatus), ACTUAL, actual);
    }

    static int doubleWord(Segment segment, int offset) {
        return segment.word(offset) | segment.word(offset + 2) << 16;
    }

    static Segment putDoubleWord(Segment segment, int offset, int value) {
        return segment.putWord(offset, value & 0xFFFF).putWord(offset + 2, value >>> 16);
    }
}
