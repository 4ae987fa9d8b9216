package dev.rmx.tsc.internal.core;

import akka.util.ByteString;
import dev.rmx.devices.internal.ColumnCounter;
import dev.rmx.devices.internal.Encoding;
import java.util.BitSet;

/** Where the terminal's cursor and tab stops are, counted from 0. A full row wraps when one more character comes. */
final class Cursor {
    /** The iSBX 270's display modes, in the order of their codes. */
    enum Display {
        SCROLLING,
        PAGING,
        PAGING_NO_CURSOR
    }

    private static final int FIRST_DISPLAY_CODE = 0xC0;
    private static final int TAB_INTERVAL = 4;
    private static final int WIDEST = 255;
    private static final int NEW_LINE_MODE = 20;

    private final Axes axes;
    private final Pairings pairings;
    private final Setup setup;
    private final Sequence.Gatherer gatherer = new Sequence.Gatherer();
    private final ColumnCounter columns;
    private final BitSet tabs = new BitSet(WIDEST);
    private Display display = Display.SCROLLING;
    private int column;
    private int row;
    private boolean wrapPending;
    private boolean lineFeedReturns;

    /** How many bytes of the terminal's own cursor address are still to come. */
    private int addressBytes;

    Cursor(Axes axes, Pairings pairings, Setup setup) {
        this.axes = axes;
        this.pairings = pairings;
        this.setup = setup;
        this.columns = setup.encoding.columns();
        reset();
    }

    int column() {
        return column;
    }

    int row() {
        return row;
    }

    boolean isWrapPending() {
        return wrapPending;
    }

    Display display() {
        return display;
    }

    /** The position as one number, for {@link #replay}. */
    int place() {
        return column | row << 8 | (wrapPending ? 1 << 16 : 0);
    }

    /** Output that was followed from that place has been cut short: follows only the part that left. */
    void replay(int place, ByteString sent) {
        moveTo(place & 0xFF, (place >> 8) & 0xFF);
        wrapPending = place >> 16 != 0;
        int mask = axes.modes().isDefault(Mode.OUTPUT_PARITY) ? 0xFF : 0x7F;
        for (byte each : sent.toArrayUnsafe()) {
            follow(each & mask);
        }
        fit();
    }

    /** The screen's size may have changed. */
    void fit() {
        boolean stillPending = wrapPending && column == axes.width() - 1;
        moveTo(column, row);
        wrapPending = stillPending;
    }

    /** Follows a byte that goes out as it was given. */
    void follow(int code) {
        if (addressBytes > 0) {
            boolean isRow = (addressBytes-- == 2) == axes.isRowFirst();
            moveTo(isRow ? column : axes.columnOf(code, column), isRow ? axes.rowOf(code, row) : row);
        } else if (code == KeyMap.ESC) {
            gatherer.begin();
        } else if (gatherer.isIdle() || code < ' ') {
            followText(code);
        } else if (gatherer.fits(code)) {
            Sequence sequence = gatherer.add(code);
            if (sequence != null && !(sequence.bytes().size() == 2 && followOwn(Pairings.ESCAPED + code))) {
                Action.of(sequence, setup.rowFirst).forEach(this::apply);
            }
        } else {
            gatherer.abandon();
            followText(code);
        }
    }

    /** Follows a run of printable ASCII. */
    void followPlain(byte[] text, int from, int to) {
        int at = from;
        while (at < to) {
            int room = addressBytes == 0 && gatherer.isIdle() ? Math.min(to - at, axes.width() - 1 - column) : 0;
            if (room == 0) {
                follow(text[at++]);
            } else {
                column += room;
                at += room;
            }
        }
    }

    private void followText(int code) {
        if (code == '\r') {
            moveTo(0, row);
        } else if (code == '\n') {
            lineFeed(lineFeedReturns ? 0 : column);
        } else if (code == '\b') {
            moveTo(column - 1, row);
        } else if (code == '\t') {
            moveTo(tabStop(1), row);
        } else if (code < ' ') {
            followOwn(code);
        } else if (setup.encoding == Encoding.UTF_8 && code != 0x7F) {
            advance(columns.add(code));
        } else if (code >= FIRST_DISPLAY_CODE && code <= FIRST_DISPLAY_CODE + 2 && !setup.hardware.serial()) {
            display = Display.values()[code - FIRST_DISPLAY_CODE];
        } else if (code < 0x7F || code >= 0xA0) {
            advance(1);
        }
    }

    /** A character that the row has no room for goes whole to the next. */
    private void advance(int width) {
        if (width > 0) {
            if (wrapPending || column + width > axes.width()) {
                lineFeed(0);
            }
            wrapPending = column + width >= axes.width();
            column = Math.min(column + width, axes.width() - 1);
        }
    }

    /** Follows one of the terminal's own codes, if a pairing says what it does. */
    private boolean followOwn(int code) {
        int movement = pairings.movementOf(code);
        if (movement == Action.CUP) {
            addressBytes = 2;
        } else {
            apply(new Action(movement, 1, 0));
        }
        return movement != Action.UNLISTED;
    }

    /** Follows what a sequence means, whatever bytes bring it about. */
    void apply(Action action) {
        int count = action.first();
        switch (action.row()) {
            case Action.RIS -> reset();
            case Action.CUF -> moveTo(column + count, row);
            case Action.CUB -> moveTo(column - count, row);
            case Action.CUU -> moveTo(column, row - count);
            case Action.CUD -> moveTo(column, row + count);
            case Action.CUP -> moveTo(action.first() - 1, action.second() - 1);
            case Action.CHA -> moveTo(action.first() - 1, row);
            case Action.CHT -> moveTo(tabStop(count), row);
            case Action.CBT -> moveTo(tabStop(-count), row);
            case Action.HTS, Action.CTC -> tabs.set(column);
            case Action.CTC + 2, Action.TBC -> tabs.clear(column);
            case Action.CTC + 4, Action.CTC + 5, Action.TBC + 2, Action.TBC + 3 -> tabs.clear();
            case Action.RM + NEW_LINE_MODE -> lineFeedReturns = false;
            case Action.SM + NEW_LINE_MODE -> lineFeedReturns = true;
            default -> {}
        }
    }

    /** The column this many stops ahead, or behind if negative; the margin if there are too few. */
    private int tabStop(int stops) {
        int stop = column;
        for (int i = 0; i < Math.abs(stops) && stop >= 0; i++) {
            stop = stops > 0 ? tabs.nextSetBit(stop + 1) : tabs.previousSetBit(stop - 1);
        }
        return stop < 0 && stops > 0 ? WIDEST : stop;
    }

    private void lineFeed(int toColumn) {
        boolean turnsPage = display != Display.SCROLLING && row == axes.height() - 1;
        moveTo(toColumn, turnsPage ? 0 : row + 1);
    }

    void moveTo(int newColumn, int newRow) {
        column = Math.max(0, Math.min(axes.width() - 1, newColumn));
        row = Math.max(0, Math.min(axes.height() - 1, newRow));
        wrapPending = false;
    }

    private void reset() {
        moveTo(0, 0);
        lineFeedReturns = false;
        tabs.clear();
        for (int stop = 0; stop < WIDEST; stop += TAB_INTERVAL) {
            tabs.set(stop);
        }
    }
}
