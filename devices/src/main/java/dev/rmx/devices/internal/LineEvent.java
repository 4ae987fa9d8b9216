package dev.rmx.devices.internal;

import akka.util.ByteString;

/** What a line tells its terminal. */
public sealed interface LineEvent {
    /** Events that keep their place among the keys. */
    sealed interface Input extends LineEvent {}

    /** @param mayWait whether the far end can be held back, so that a key with no room should wait and not overflow */
    record Received(ByteString bytes, boolean mayWait) implements Input {}

    /** The far end's window has this size, each from 1 to 65,535. */
    record Resized(int columns, int rows) implements Input {}

    /** A character whose parity was wrong, with bit 7 cleared. */
    record ParityError(int character) implements Input {}

    record Signals(boolean carrier, boolean dataSetReady, boolean ring) implements Input {}

    /** The device has no more keys. */
    record EndOfInput() implements Input {}

    record Lost(int unitStatus) implements Input {
        /** The far end left: an operator must act (IO$OPRINT). */
        public static final int HUNG_UP = 3;
        /** The device failed (IO$HARD). */
        public static final int FAILED = 2;
    }

    /**
     * The oldest output is done with.
     *
     * @param count how many of its bytes left
     * @param lost whether the rest went missing with the line, and not by a discard
     */
    record Sent(int count, boolean lost) implements LineEvent {}

    record Synced() implements LineEvent {}

    record CallSynced() implements LineEvent {}

    record Emptied() implements LineEvent {}

    /** The device has been released. This is the line's last event. */
    record Closed() implements LineEvent {}
}
