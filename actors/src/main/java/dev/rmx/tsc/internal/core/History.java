package dev.rmx.tsc.internal.core;

import akka.util.ByteString;
import java.util.ArrayDeque;

/** The latest lines typed at a terminal, for Control-R. */
final class History {
    private static final int DEPTH = 16;

    private final ArrayDeque<ByteString> lines = new ArrayDeque<>(0);

    void add(ByteString line) {
        if (lines.size() == DEPTH) {
            lines.removeLast();
        }
        lines.push(line);
    }

    /** The line that many before the latest, or the oldest if there are too few. */
    ByteString back(int steps) {
        return lines.stream().limit(steps + 1L).reduce(ByteString.emptyByteString(), (newer, older) -> older);
    }
}
