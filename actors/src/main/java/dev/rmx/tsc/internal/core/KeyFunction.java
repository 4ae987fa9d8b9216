package dev.rmx.tsc.internal.core;

import java.util.List;

/** Table F-1, in the order of its numbers. */
public enum KeyFunction {
    NONE,
    STOP,
    START,
    DISCARD,
    SCROLL_PAGE,
    SCROLL_LINE,
    EMPTY_TYPE_AHEAD,
    ESCAPE,
    NEW_LINE,
    END_LINE,
    LITERAL,
    RUBOUT,
    CANCEL,
    REPRINT,
    SPARE_END_LINE;

    private static final List<KeyFunction> ALL = List.of(values());

    static KeyFunction of(int number) {
        if (number >= ALL.size()) {
            throw new IllegalArgumentException("a key's function is 0 to 14, not " + number);
        }
        return ALL.get(number);
    }

    boolean controlsOutput() {
        return this != NONE && compareTo(SCROLL_LINE) <= 0;
    }

    boolean endsLine() {
        return this == NEW_LINE || this == END_LINE || this == SPARE_END_LINE;
    }
}
