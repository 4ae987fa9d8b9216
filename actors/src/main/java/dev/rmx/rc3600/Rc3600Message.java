package dev.rmx.rc3600;

import static dev.rmx.rc3600.internal.core.Operation.ATTENTION_BIT;
import static dev.rmx.rc3600.internal.core.Operation.OUTPUT_BIT;
import static dev.rmx.rc3600.internal.core.Operation.TIMEOUT_BIT;
import static dev.rmx.rc3600.internal.core.Operation.TRANSPUT_BIT;
import static java.util.Objects.requireNonNull;

import akka.util.ByteString;
import dev.rmx.rc3600.internal.core.Operation;

/**
 * What a process asks of the driver.
 *
 * @param operation a pattern of bits: without 1 it is a control message, with 1 and 2 output, and otherwise input, to
 *     which 4 adds a timeout and 16 an attention request
 * @param count the size of the storage area, in bytes
 * @param data for output, at least {@code count} bytes
 * @param mess3 for input with a timeout, the limit in seconds
 */
public record Rc3600Message(int operation, int count, ByteString data, int mess3) {
    private static final int LARGEST_WORD = 0xFFFF;

    public Rc3600Message {
        requireNonNull(data, "data");
        requireWord("an operation", operation);
        requireWord("mess3", mess3);
        if (Operation.of(operation) != Operation.OUTPUT) {
            requireWord("a count", count);
        } else if (count < 0 || count > data.size()) {
            throw new IllegalArgumentException("cannot output " + count + " bytes of the " + data.size() + " given");
        }
    }

    /** Operation 0, which the driver answers at once. */
    public static Rc3600Message control() {
        return new Rc3600Message(0, 0, ByteString.emptyByteString(), 0);
    }

    /** Operation 1: a line of at most {@code count} bytes. */
    public static Rc3600Message input(int count) {
        return new Rc3600Message(TRANSPUT_BIT, count, ByteString.emptyByteString(), 0);
    }

    /** Operation 5: a line, or as much as has been typed when this many seconds pass with no key. */
    public static Rc3600Message inputWithTimeout(int count, int seconds) {
        return new Rc3600Message(TRANSPUT_BIT | TIMEOUT_BIT, count, ByteString.emptyByteString(), seconds);
    }

    /** Operation 17: makes the sender the user of attention, until this message is answered. */
    public static Rc3600Message attention(int count) {
        return new Rc3600Message(TRANSPUT_BIT | ATTENTION_BIT, count, ByteString.emptyByteString(), 0);
    }

    /** Operation 3. */
    public static Rc3600Message output(ByteString data) {
        requireNonNull(data, "data");
        return new Rc3600Message(TRANSPUT_BIT | OUTPUT_BIT, data.size(), data, 0);
    }

    private static void requireWord(String what, int value) {
        if (value < 0 || value > LARGEST_WORD) {
            throw new IllegalArgumentException(what + " is 0 to 65535, not " + value);
        }
    }
}
