package dev.rmx.handler;

import static java.util.Objects.requireNonNull;

import akka.util.ByteString;
import dev.rmx.nucleus.Segment;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.TaskContext;

/** The layout of a request segment: four words, then the message's content. */
public final class HandlerRequest {
    /** The offset of the FUNCTION word. */
    public static final int FUNCTION = 0;

    /** The offset of the COUNT word. */
    public static final int COUNT = 2;

    /** The offset of the EXCEPTION CODE word. */
    public static final int EXCEPTION_CODE = 4;

    /** The offset of the ACTUAL word. */
    public static final int ACTUAL = 6;

    /** The offset of the MESSAGE CONTENT. */
    public static final int CONTENT = 8;

    public static final int F_READ = 1;
    public static final int F_WRITE = 5;
    public static final int LONGEST_READ = 132;
    public static final int LONGEST_WRITE = 65_527;

    private HandlerRequest() {}

    /** A new segment that asks for a line of up to {@code count} characters. */
    public static Segment read(TaskContext rq, int count) {
        requireNonNull(rq, "rq");
        return asRead(rq.createSegment(CONTENT + count), count);
    }

    /** A new segment that asks for the text to be written, in UTF-8. */
    public static Segment write(TaskContext rq, String text) {
        requireNonNull(rq, "rq");
        requireNonNull(text, "text");
        ByteString bytes = ByteString.fromString(text);
        return asWrite(rq.createSegment(CONTENT + bytes.size()), bytes);
    }

    /** Fills the segment in as an input request. */
    public static Segment asRead(Segment segment, int count) {
        requireNonNull(segment, "segment");
        return segment.putWord(FUNCTION, F_READ).putWord(COUNT, count);
    }

    /** Fills the segment in as an output request. */
    public static Segment asWrite(Segment segment, ByteString text) {
        requireNonNull(segment, "segment");
        requireNonNull(text, "text");
        return segment.putWord(FUNCTION, F_WRITE).putWord(COUNT, text.size()).write(CONTENT, text);
    }

    /** How a request ended. A segment too short to have the word can only have been refused. */
    public static Status status(Segment response) {
        requireNonNull(response, "response");
        return response.size() < ACTUAL ? Status.BOUNDS : Status.of(response.word(EXCEPTION_CODE));
    }

    /** The ACTUAL bytes of a response's content. */
    public static ByteString content(Segment response) {
        requireNonNull(response, "response");
        return response.size() < CONTENT ? ByteString.emptyByteString() : response.read(CONTENT, response.word(ACTUAL));
    }
}
