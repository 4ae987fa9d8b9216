package dev.rmx.handler.internal.core;

import akka.util.ByteString;
import dev.rmx.devices.internal.Bytes;

/** The one change that the Handler makes to output: a CR before each LF. */
public final class LineEnds {
    private LineEnds() {}

    public static ByteString withReturns(ByteString text) {
        Bytes expanded = new Bytes();
        for (byte each : text.toArrayUnsafe()) {
            if (each == '\n') {
                expanded.add('\r');
            }
            expanded.add(each);
        }
        return expanded.copy();
    }

    /** How many bytes of the text are covered by this many of its expansion. */
    public static int countWithoutReturns(ByteString text, int sent) {
        int count = 0;
        for (int left = sent; count < text.size() && (left -= text.apply(count) == '\n' ? 2 : 1) >= 0; ) {
            count++;
        }
        return count;
    }
}
