package dev.rmx.devices.internal.screen;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Character cells and a cursor, counted from 0. A full row wraps only when one more character comes. */
public final class Grid {
    private final int width;
    private final List<StringBuilder> rows = new ArrayList<>();
    private int column;
    private int row;
    private boolean wrapPending;

    Grid(int width, int height) {
        this.width = width;
        for (int i = 0; i < height; i++) {
            rows.add(blankRow());
        }
    }

    public int width() {
        return width;
    }

    public int height() {
        return rows.size();
    }

    public int column() {
        return column;
    }

    public int row() {
        return row;
    }

    public void print(char character) {
        if (wrapPending) {
            moveTo(0, row);
            lineFeed();
        }
        rows.get(row).setCharAt(column, character);
        wrapPending = column == width - 1;
        column = Math.min(column + 1, width - 1);
    }

    /** Stops at the edges. */
    public void moveTo(int newColumn, int newRow) {
        column = Math.max(0, Math.min(width - 1, newColumn));
        row = Math.max(0, Math.min(height() - 1, newRow));
        wrapPending = false;
    }

    public void moveBy(int columns, int lines) {
        moveTo(column + columns, row + lines);
    }

    /** Down a row, scrolling at the bottom. */
    public void lineFeed() {
        if (row == height() - 1) {
            deleteRows(0, 1);
        }
        moveBy(0, 1);
    }

    /** Blanks the cursor's row from one column up to another. */
    public void eraseInRow(int from, int to) {
        for (int i = from; i < Math.min(to, width); i++) {
            rows.get(row).setCharAt(i, ' ');
        }
    }

    public void eraseRows(int from, int to) {
        for (int i = from; i < to; i++) {
            rows.set(i, blankRow());
        }
    }

    public void eraseToEnd() {
        eraseInRow(column, width);
        eraseRows(row + 1, height());
    }

    public void clear() {
        eraseRows(0, height());
        moveTo(0, 0);
    }

    public void insertBlanks(int count) {
        rows.get(row).insert(column, " ".repeat(Math.min(count, width))).setLength(width);
    }

    public void deleteCharacters(int count) {
        int gone = Math.min(count, width - column);
        rows.get(row).delete(column, column + gone).append(" ".repeat(gone));
    }

    public void insertRows(int at, int count) {
        for (int i = 0; i < Math.min(count, height()); i++) {
            rows.add(at, blankRow());
            rows.remove(height() - 1);
        }
    }

    public void deleteRows(int at, int count) {
        for (int i = 0; i < Math.min(count, height()); i++) {
            rows.remove(at);
            rows.add(blankRow());
        }
    }

    String text() {
        return rows.stream()
                .map(each -> each.toString().stripTrailing())
                .collect(Collectors.joining("\n"))
                .stripTrailing();
    }

    private StringBuilder blankRow() {
        return new StringBuilder(" ".repeat(width));
    }
}
