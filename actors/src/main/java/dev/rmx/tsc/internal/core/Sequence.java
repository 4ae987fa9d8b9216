package dev.rmx.tsc.internal.core;

import akka.util.ByteString;
import dev.rmx.devices.internal.Bytes;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A complete X3.64 escape or control sequence.
 *
 * @param parameters 0 where omitted; none at all unless it is a control sequence of digits and semicolons
 */
record Sequence(ByteString bytes, int finalByte, List<Integer> parameters) {
    /** Larger parameters count as this, which bounds what one sequence can make a terminal send. */
    private static final int LARGEST_PARAMETER = 9999;

    private static final int LONGEST = 64;

    /** Gathers one sequence at a time. */
    static final class Gatherer {
        private final Bytes held = new Bytes();

        boolean isIdle() {
            return held.isEmpty();
        }

        boolean hasOnlyEscape() {
            return held.size() == 1;
        }

        void begin() {
            held.clear();
            held.add(KeyMap.ESC);
        }

        /** Whether the byte can be the next of the sequence begun. */
        boolean fits(int code) {
            return code >= ' ' && code < 0x7F && held.size() < LONGEST;
        }

        /** Adds a byte that fits, and returns the sequence if that was its last. */
        @Nullable
        Sequence add(int code) {
            held.add(code);
            boolean control = held.get(1) == '[';
            if (control ? held.size() == 2 || code < '@' : code < '0') {
                return null;
            }
            List<Integer> parameters = control ? parameters() : List.of();
            return new Sequence(held.take(), code, parameters);
        }

        /** Gives up, and returns what was held. */
        ByteString abandon() {
            return held.take();
        }

        private List<Integer> parameters() {
            List<Integer> parameters = new ArrayList<>(2);
            int value = 0;
            for (int i = 2; i < held.size() - 1; i++) {
                int code = held.get(i);
                if (code == ';') {
                    parameters.add(value);
                    value = 0;
                } else if (code >= '0' && code <= '9') {
                    value = Math.min(LARGEST_PARAMETER, value * 10 + code - '0');
                } else {
                    return List.of();
                }
            }
            parameters.add(value);
            return parameters;
        }
    }
}
