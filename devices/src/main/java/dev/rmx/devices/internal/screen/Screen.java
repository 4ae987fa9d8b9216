package dev.rmx.devices.internal.screen;

import akka.util.ByteString;

/** What a terminal shows after some bytes. Each model reads its own terminal's codes and draws on a {@link Grid}. */
public abstract class Screen {
    protected final Grid grid;

    protected Screen(int width, int height) {
        grid = new Grid(width, height);
    }

    protected abstract void accept(int code);

    public final void accept(ByteString bytes) {
        for (byte each : bytes.toArrayUnsafe()) {
            accept(each & 0xFF);
        }
    }

    /** The rows from the top, without trailing blanks or trailing empty rows, joined by LF. */
    public final String text() {
        return grid.text();
    }

    /** The cursor's column, from 1. */
    public final int column() {
        return grid.column() + 1;
    }

    /** The cursor's row, from 1. */
    public final int row() {
        return grid.row() + 1;
    }
}
