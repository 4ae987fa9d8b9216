package dev.rmx.devices.internal.os;

import akka.util.ByteString;
import dev.rmx.devices.internal.Bytes;
import dev.rmx.devices.internal.LineEvent;
import java.util.Optional;

/** What stands between a stream's bytes and a terminal's. By default, nothing. */
interface Codec {
    Codec RAW = new Codec() {};

    /** The first thing sent. */
    default ByteString greeting() {
        return ByteString.emptyByteString();
    }

    /** Bytes that the far end ignores, if there are any. Sending them finds out whether it is still there. */
    default ByteString noOperation() {
        return ByteString.emptyByteString();
    }

    /** Returns the keys in what arrived, and adds to {@code replies} what must be sent back. */
    default ByteString decode(ByteString arrived, Bytes replies) {
        return arrived;
    }

    /** The window's size, if the far end has reported one since this was last called. */
    default Optional<LineEvent.Resized> takeSize() {
        return Optional.empty();
    }

    default ByteString encode(ByteString output) {
        return output;
    }
}
