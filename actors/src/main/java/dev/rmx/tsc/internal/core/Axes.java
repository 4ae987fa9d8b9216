package dev.rmx.tsc.internal.core;

import java.util.stream.IntStream;

/** The terminal's own numbering of its screen, from the modes F, U, V, X and Y. Positions count from 0. */
record Axes(Modes modes) {
    private static final int ROW_FIRST = 1;
    private static final int LEFTWARD = 2;
    private static final int UPWARD = 4;

    boolean isRowFirst() {
        return has(ROW_FIRST);
    }

    int width() {
        return modes.get(Mode.WIDTH);
    }

    int height() {
        return modes.get(Mode.HEIGHT);
    }

    int columnByte(int column) {
        return number(has(LEFTWARD) ? width() - 1 - column : column);
    }

    int rowByte(int row) {
        return number(has(UPWARD) ? height() - 1 - row : row);
    }

    /** The column that this byte addresses, or {@code otherwise}. */
    int columnOf(int code, int otherwise) {
        return IntStream.range(0, width())
                .filter(column -> columnByte(column) == code)
                .findFirst()
                .orElse(otherwise);
    }

    int rowOf(int code, int otherwise) {
        return IntStream.range(0, height())
                .filter(row -> rowByte(row) == code)
                .findFirst()
                .orElse(otherwise);
    }

    private boolean has(int bit) {
        return (modes.get(Mode.AXES) & bit) != 0;
    }

    private int number(int steps) {
        int number = modes.get(Mode.ORIGIN) + steps;
        int fallback = modes.get(Mode.FALLBACK);
        return number < 128 ? number : fallback + (number - 128) % (128 - fallback);
    }
}
