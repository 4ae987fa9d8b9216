package dev.rmx.tsc.internal.core;

import akka.util.ByteString;
import dev.rmx.nucleus.Semaphore;
import org.jspecify.annotations.Nullable;

/** One thing that an OSC sequence or A$SPECIAL asks for. A value out of range is an {@link IllegalArgumentException}. */
public sealed interface Directive {
    record SetMode(Mode mode, int value) implements Directive {
        public SetMode {
            mode.check(value);
        }
    }

    record AssignKey(int key, KeyFunction function) implements Directive {
        public AssignKey {
            KeyMap.check(key);
        }
    }

    /** Pairs a row of table F-5 with a code of table F-6. */
    record Pair(int row, int code) implements Directive {
        public Pair {
            Pairings.check(row, code);
        }
    }

    /** Ties a control character to a semaphore, or with none unties it. Only A$SPECIAL asks for this. */
    record Signal(int key, @Nullable Semaphore semaphore) implements Directive {
        public Signal {
            KeyMap.check(key);
        }
    }

    record Stuff(ByteString text) implements Directive {}

    enum Simple implements Directive {
        QUERY,
        LOCK,
        UNLOCK
    }

    enum ToModem implements Directive {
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
