package dev.rmx.tsc.internal.core;

import akka.util.ByteString;
import java.util.List;

/** A part of a write that is not plain text. It stays with its write until the terminal can act on it. */
sealed interface Unit {
    /** Bytes that began like a sequence and were none. */
    record Text(ByteString bytes) implements Unit {}

    record Escape(Sequence sequence) implements Unit {}

    record Control(KeyFunction function) implements Unit {}

    /** An OSC sequence's text, not yet read. */
    record Osc(ByteString text) implements Unit {}

    record Orders(List<Order> orders) implements Unit {
        boolean touchesLock() {
            return orders.contains(Order.Simple.LOCK) || orders.contains(Order.Simple.UNLOCK);
        }
    }

    record Dropped(String warning) implements Unit {}
}
