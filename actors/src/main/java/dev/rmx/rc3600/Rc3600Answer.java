package dev.rmx.rc3600;

import static java.util.Objects.requireNonNull;

import akka.util.ByteString;
import dev.rmx.devices.internal.Bytes;

/**
 * How a message ended.
 *
 * @param status 0, or one of the bits below; bit 0 is the top bit of a 16-bit word
 * @param count the bytes input or output
 * @param data the bytes input
 */
public record Rc3600Answer(int status, int count, ByteString data) {
    public Rc3600Answer {
        requireNonNull(data, "data");
    }

    /** Bit 0: the line or the terminal has gone. */
    public static final int DISCONNECTED = 0x8000;
    /** Bit 3: the process was closed or deleted. */
    public static final int CANCELLED = 0x1000;
    /** Bit 5: ESC or FS was typed. */
    public static final int ATTENTION = 0x400;
    /** Bit 6: there was no room for the message within {@code rmx.limits}. */
    public static final int LIMIT = 0x200;
    /** Bit 14: the input timed out. */
    public static final int TIMER = 2;

    /** The status as a word in lower case, such as {@code timer}; {@code 0} for none. */
    public String statusName() {
        return switch (status) {
            case DISCONNECTED -> "disconnected";
            case CANCELLED -> "cancelled";
            case ATTENTION -> "attention";
            case LIMIT -> "limit";
            case TIMER -> "timer";
            default -> String.valueOf(status);
        };
    }

    @Override
    public String toString() {
        return "status=" + statusName() + " count=" + count + (data.isEmpty() ? "" : " data=" + Bytes.spell(data));
    }
}
