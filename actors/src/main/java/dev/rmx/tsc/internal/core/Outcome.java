package dev.rmx.tsc.internal.core;

import akka.util.ByteString;
import dev.rmx.devices.internal.Bytes;
import dev.rmx.nucleus.Status;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How a request ended.
 *
 * @param data what a read got, or the attributes after an A$SPECIAL
 * @param detail why it failed, where the status alone does not say
 */
public record Outcome(Status status, int actual, ByteString data, String detail) {
    private static final ByteString NEW_LINE = Bytes.of("\r\n");

    public static Outcome of(Status status, String detail) {
        return new Outcome(status, 0, ByteString.emptyByteString(), detail);
    }

    /** What a read got, without its terminator; nothing if the typist broke off. */
    public Optional<ByteString> line() {
        // A short read may have taken the CR and left the LF.
        int tail = Math.min(2, data.size());
        boolean terminated = data.takeRight(tail).equals(NEW_LINE.takeRight(tail));
        return tail == 0 ? Optional.empty() : Optional.of(terminated ? data.dropRight(tail) : data);
    }

    static Outcome ofRead(Status status, ByteString data) {
        return new Outcome(status, data.size(), data, "");
    }

    static Outcome of(int actual, ByteString data, @Nullable String lack) {
        return new Outcome(lack == null ? Status.OK : Status.SUPPORT, actual, data, lack == null ? "" : lack);
    }
}
