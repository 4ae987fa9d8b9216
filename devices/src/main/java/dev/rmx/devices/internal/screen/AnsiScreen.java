package dev.rmx.devices.internal.screen;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** An X3.64 terminal: cursor movement, tab stops, erasing, inserting and scrolling. It ignores other sequences. */
public final class AnsiScreen extends Screen {
    private enum State {
        TEXT,
        ESCAPE,
        CONTROL_SEQUENCE
    }

    private static final int LARGEST_PARAMETER = 9999;
    private static final int MOST_PARAMETERS = 16;

    private final int tabInterval;
    private final BitSet tabs = new BitSet();
    private final List<Integer> parameters = new ArrayList<>();
    private State state = State.TEXT;

    /** @param tabInterval how far apart the tab stops are after a reset */
    public AnsiScreen(int width, int height, int tabInterval) {
        super(width, height);
        this.tabInterval = tabInterval;
        reset();
    }

    @Override
    protected void accept(int code) {
        if (code == 0x1B) {
            state = State.ESCAPE;
        } else if (state == State.TEXT || code < ' ') {
            text(code);
        } else if (state == State.ESCAPE) {
            escape(code);
        } else if (code >= '0' && code <= '9') {
            int last = parameters.size() - 1;
            parameters.set(last, Math.min(LARGEST_PARAMETER, parameters.get(last) * 10 + code - '0'));
        } else if (code == ';' && parameters.size() < MOST_PARAMETERS) {
            parameters.add(0);
        } else if (code >= '@') {
            state = State.TEXT;
            controlSequence(code);
        }
    }

    private void text(int code) {
        switch (code) {
            case '\r' -> grid.moveTo(0, grid.row());
            case '\n' -> grid.lineFeed();
            case '\b' -> grid.moveBy(-1, 0);
            case '\t' -> tabForward(1);
            default -> {
                if (code >= ' ' && (code < 0x7F || code >= 0xA0)) {
                    grid.print((char) code);
                }
            }
        }
    }

    private void escape(int code) {
        state = code == '[' ? State.CONTROL_SEQUENCE : State.TEXT;
        parameters.clear();
        parameters.add(0);
        if (code == 'H') {
            tabs.set(grid.column());
        } else if (code == 'c') {
            reset();
        }
    }

    private void controlSequence(int finalByte) {
        int count = Math.max(1, parameters.get(0));
        switch (finalByte) {
            case 'A' -> grid.moveBy(0, -count);
            case 'B' -> grid.moveBy(0, count);
            case 'C' -> grid.moveBy(count, 0);
            case 'D' -> grid.moveBy(-count, 0);
            case 'G' -> grid.moveTo(count - 1, grid.row());
            case 'H' -> grid.moveTo(parameters.size() > 1 ? parameters.get(1) - 1 : 0, count - 1);
            case 'I' -> tabForward(count);
            case 'Z' -> tabBack(count);
            case '@' -> grid.insertBlanks(count);
            case 'P' -> grid.deleteCharacters(count);
            case 'X' -> grid.eraseInRow(grid.column(), grid.column() + count);
            case 'L' -> grid.insertRows(grid.row(), count);
            case 'M' -> grid.deleteRows(grid.row(), count);
            case 'S' -> grid.deleteRows(0, count);
            case 'T' -> grid.insertRows(0, count);
            default -> parameters.forEach(selector -> select(finalByte, selector));
        }
    }

    private void select(int finalByte, int selector) {
        if (finalByte == 'K' || finalByte == 'J') {
            grid.eraseInRow(selector == 0 ? grid.column() : 0, selector == 1 ? grid.column() + 1 : grid.width());
        }
        if (finalByte == 'J') {
            grid.eraseRows(selector == 0 ? grid.row() + 1 : 0, selector == 1 ? grid.row() : grid.height());
        } else if (finalByte == 'W' && selector == 0) {
            tabs.set(grid.column());
        } else if (finalByte == 'W' ? selector == 2 : finalByte == 'g' && selector == 0) {
            tabs.clear(grid.column());
        } else if (finalByte == 'W'
                ? selector == 4 || selector == 5
                : finalByte == 'g' && (selector == 2 || selector == 3)) {
            tabs.clear();
        }
    }

    private void tabForward(int stops) {
        for (int i = 0; i < stops; i++) {
            int next = tabs.nextSetBit(grid.column() + 1);
            grid.moveTo(next < 0 ? grid.width() : next, grid.row());
        }
    }

    private void tabBack(int stops) {
        for (int i = 0; i < stops; i++) {
            grid.moveTo(tabs.previousSetBit(grid.column() - 1), grid.row());
        }
    }

    private void reset() {
        grid.clear();
        tabs.clear();
        for (int column = 0; column < grid.width(); column += tabInterval) {
            tabs.set(column);
        }
    }
}
