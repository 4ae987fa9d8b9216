package dev.rmx.lab.internal.scenario;

import akka.util.ByteString;
import org.jspecify.annotations.Nullable;

/**
 * A bare word or a text, perhaps as the value of an option.
 *
 * @param key the option's name in lower case, or null
 * @param written the bare word; empty for a text
 */
record Word(
        @Nullable String key,
        int keyColumn,
        String written,
        @Nullable ByteString text,
        int column) {
    boolean isBare() {
        return key == null && text == null;
    }

    boolean is(String keyword) {
        return isBare() && written.equalsIgnoreCase(keyword);
    }
}
