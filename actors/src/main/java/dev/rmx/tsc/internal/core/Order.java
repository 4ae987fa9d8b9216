package dev.rmx.tsc.internal.core;

import akka.util.ByteString;

/** One thing that an OSC sequence asks for. A value out of range is an {@link IllegalArgumentException}. */
public sealed interface Order {
    record SetMode(Mode mode, int value) implements Order {
        public SetMode {
            mode.check(value);
        }
    }

    record AssignKey(int key, KeyFunction function) implements Order {
        public AssignKey {
            KeyMap.check(key);
        }
    }

    /** Pairs a row of table F-5 with a code of table F-6. */
    record Pair(int row, int code) implements Order {
        public Pair {
            Pairings.check(row, code);
        }
    }

    record Stuff(ByteString text) implements Order {}

    enum Simple implements Order {
        QUERY,
        LOCK,
        UNLOCK
    }

    enum ToModem implements Order {
        ANSWER,
        HANG_UP,
        QUERY,
        AWAIT_ANSWER,
        AWAIT_HANG_UP
    }

    /** Whether it only changes a setting, and so can stand in a configuration. */
    default boolean isSetting() {
        return this instanceof SetMode || this instanceof AssignKey || this instanceof Pair;
    }

    /** Whether it would spoil bytes that have not yet left. */
    default boolean needsQuietLine() {
        return this == ToModem.HANG_UP
                || (this instanceof SetMode set && (set.mode() == Mode.INPUT_BAUD || set.mode() == Mode.OUTPUT_BAUD));
    }
}
