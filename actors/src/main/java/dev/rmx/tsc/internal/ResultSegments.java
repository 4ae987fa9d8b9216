package dev.rmx.tsc.internal;

import akka.util.ByteString;
import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.Segment;
import dev.rmx.nucleus.Status;
import dev.rmx.tsc.IoResult;
import dev.rmx.tsc.TerminalAttributes;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The layout of an I/O result segment: the manual's three words, the high word of actual, then any attributes. */
public final class ResultSegments {
    private static final int UNIT_STATUS = 2;
    private static final int ACTUAL = 4;
    private static final int ATTRIBUTES = 8;
    private static final int ATTRIBUTES_SIZE = 14;

    private ResultSegments() {}

    static Segment create(Job job, IoResult result, ByteString attributes) {
        return new Segment(job, "result", ATTRIBUTES + attributes.size())
                .putWord(0, result.status().code())
                .putWord(UNIT_STATUS, result.unitStatus())
                .putWord(ACTUAL, result.actual() & 0xFFFF)
                .putWord(ACTUAL + 2, result.actual() >>> 16)
                .write(ATTRIBUTES, attributes);
    }

    public static IoResult result(Segment segment) {
        return new IoResult(
                Status.of(segment.word(0)),
                segment.word(UNIT_STATUS),
                segment.word(ACTUAL) | segment.word(ACTUAL + 2) << 16);
    }

    public static TerminalAttributes attributes(Segment segment) {
        return attributes(segment.read(ATTRIBUTES, ATTRIBUTES_SIZE));
    }

    static TerminalAttributes attributes(ByteString bytes) {
        ByteBuffer words = bytes.toByteBuffer().order(ByteOrder.LITTLE_ENDIAN);
        return new TerminalAttributes(
                words.getChar(), words.getChar(), words.getInt(), words.getInt(), words.getChar());
    }
}
