package dev.rmx.lab.internal.scenario;

import akka.util.ByteString;
import dev.rmx.lab.internal.scenario.expression.Expression;
import org.jspecify.annotations.Nullable;

/**
 * A bare word or a text, perhaps as the value of an option.
 *
 * @param key the option's name in lower case, or null
 * @param written the bare word; empty for a text
 * @param computed what gives its value as the scenario runs, if it is not fixed
 */
record Word(
        @Nullable String key,
        int keyColumn,
        String written,
        @Nullable ByteString text,
        int column,
        @Nullable Expression computed) {
    boolean isBare() {
        return key == null && text == null;
    }

    boolean is(String keyword) {
        return isBare() && written.equalsIgnoreCase(keyword);
    }

    /** The word as if this value had been written in its place. */
    Word withValue(Object value) {
        return value instanceof ByteString bytes
                ? new Word(key, keyColumn, "", bytes.compact(), column, null)
                : new Word(key, keyColumn, value.toString(), null, column, null);
    }
}
