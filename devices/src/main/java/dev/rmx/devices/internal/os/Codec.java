package dev.rmx.devices.internal.os;

import akka.util.ByteString;
import dev.rmx.devices.internal.Bytes;

/** What stands between a stream's bytes and a terminal's. By default, nothing. */
public interface Codec {
    Codec RAW = new Codec() {};

    /** The first thing sent. */
    default ByteString greeting() {
        return ByteString.emptyByteString();
    }

    /** Returns the keys in what arrived, and adds to {@code replies} what must be sent back. */
    default ByteString decode(ByteString arrived, Bytes replies) {
        return arrived;
    }

    default ByteString encode(ByteString output) {
        return output;
    }
}
