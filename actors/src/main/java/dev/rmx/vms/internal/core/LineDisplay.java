package dev.rmx.vms.internal.core;

import akka.util.ByteString;
import dev.rmx.devices.internal.Bytes;
import dev.rmx.vms.internal.core.ReadRules.Flag;
import java.util.stream.IntStream;

/**
 * Keeps the screen or paper in step with a read's prompt and text. Only an ANSI terminal's cursor can climb a row.
 * On any other it stays on the line's last row, and the way back to an earlier one is to show the line afresh.
 */
final class LineDisplay {
    /** As a number of cells to blank: all up to the last but one, which is as far as goes without wrapping. */
    static final int REST_OF_ROW = Integer.MAX_VALUE;

    /** As a distance: more than backspaces can cover. */
    static final int TOO_FAR = Integer.MAX_VALUE;

    private final Echo echo;
    private final Carriage carriage;
    private final Bytes text;
    /** Where the text begins. */
    private final Carriage start;

    private ByteString prompt = ByteString.emptyByteString();
    private boolean ansi;
    /** Whether the prompt's last row began at the left margin, on {@link #promptRow}, and no write has come since. */
    private boolean promptAtMargin;
    /** Whether no write has come since the text began. */
    private boolean intact;

    private int promptRow;
    private int lastRow;

    LineDisplay(Echo echo, Bytes text) {
        this.echo = echo;
        this.text = text;
        carriage = echo.carriage();
        start = carriage.copy();
    }

    void begin(ReadRules read) {
        prompt = read.prompt();
        ansi = read.has(Flag.ANSI) && read.has(Flag.SCOPE);
        intact = false;
        int lastRowStart = lastRowOfPrompt();
        echo.prompt(prompt.take(lastRowStart));
        showPrompt(lastRowStart);
    }

    /** Notes that the text begins at the cursor. A write may have moved that since the prompt. */
    void startHere() {
        echo.leaveWrittenRow();
        echo.wrapIfFull();
        start.moveTo(carriage);
        lastRow = carriage.row();
        intact = true;
    }

    /** Goes below the line, and forgets where it is: something else is about to be shown. */
    void leave(int cursor) {
        if (intact && ansi && carriage.row() < lastRow) {
            show(cursor, text.size());
        }
        intact = false;
        promptAtMargin = false;
    }

    void show(int from, int to) {
        echo.typed(text.slice(from, to));
        lastRow = Math.max(lastRow, carriage.row());
    }

    void showPlain(byte[] keys, int from, int to) {
        echo.putPlain(keys, from, to);
        lastRow = Math.max(lastRow, carriage.row());
    }

    /** Shows the text from the carriage's place in it, blanks some cells after it, and goes back to the cursor. */
    void showTail(int from, int cursor, int cells) {
        // A tab that the terminal expands passes over old text, and does not blank it.
        boolean erasesFirst = hasTab(from, text.size()) || (ansi && (from < text.size() || cells == REST_OF_ROW));
        if (erasesFirst && ansi) {
            echo.control(intact && carriage.row() < lastRow ? "J" : "K");
            lastRow = carriage.row();
        } else if (erasesFirst) {
            blank(REST_OF_ROW);
        }
        show(from, text.size());
        blank(erasesFirst ? 0 : cells);
        if (!backUp(distance(cursor, text.size()))) {
            redraw(cursor);
        }
    }

    private void blank(int cells) {
        int room = Math.max(0, carriage.style().width() - 1 - carriage.column());
        int blanks = cells == REST_OF_ROW || carriage.wraps() ? Math.min(cells, room) : cells;
        echo.repeat(' ', blanks);
        echo.repeat(Ascii.BS, blanks);
    }

    boolean backUp(int distance) {
        if (distance != TOO_FAR) {
            echo.repeat(Ascii.BS, distance);
        }
        return distance != TOO_FAR;
    }

    /** How many backspaces lead to one place in the text from a later one, where the carriage is. */
    int distance(int from, int to) {
        if (from == to) {
            return 0;
        }
        Bytes unsent = new Bytes();
        Carriage replay = new Carriage(carriage.style());
        Echo dryRun = new Echo(replay, () -> unsent);
        if (hasTab(from, to)) {
            replay.moveTo(start);
            dryRun.typed(text.slice(0, from));
        }
        int row = replay.row();
        int column = replay.column();
        dryRun.typed(text.slice(from, to));
        int columns = Math.max(0, replay.column() - column);
        // A wide character at the margin may have left a cell free on the row above, which a narrow one would take.
        boolean mayHaveLeftGap = columns == carriage.column()
                && isWrapped()
                && carriage.style().encoding().length(text.get(from)) > 2;
        return replay.row() != row || columns > carriage.column() || mayHaveLeftGap ? TOO_FAR : columns;
    }

    boolean isWrapped() {
        return carriage.row() != start.row();
    }

    boolean canClimb() {
        return ansi && intact && lastRow - start.row() < carriage.style().page();
    }

    /** Whether CR and the prompt lead to the start of the text. */
    boolean isOnPromptRow() {
        return promptAtMargin && carriage.row() == promptRow;
    }

    /** Whether the text begins on this row, after something that is not to be overwritten. */
    boolean isIndented() {
        return !isWrapped() && start.column() > 0;
    }

    void returnToPrompt() {
        echo.put(Ascii.CR);
        int reached = isOnPromptRow() && intact ? lastRow : carriage.row();
        showPrompt(lastRowOfPrompt());
        startHere();
        lastRow = Math.max(lastRow, reached);
    }

    /** Shows the whole line again: in its place if the cursor can climb there, or else on a row of its own. */
    void redraw(int cursor) {
        restart();
        if (canClimb()) {
            echo.control("J");
            lastRow = carriage.row();
        }
        show(0, text.size());
        if (!backUp(distance(cursor, text.size()))) {
            restart();
            show(0, cursor);
        }
    }

    /** Goes to where the text is to be shown again. */
    void restart() {
        if (canClimb()) {
            echo.returnTo(start);
            return;
        }
        echo.freshLine();
        if (lastRowOfPrompt() > 0) {
            echo.put(Ascii.CR);
        }
        showPrompt(lastRowOfPrompt());
        startHere();
    }

    private void showPrompt(int from) {
        promptAtMargin = carriage.column() == 0;
        promptRow = carriage.row();
        echo.prompt(prompt.drop(from));
    }

    private int lastRowOfPrompt() {
        int first = prompt.size();
        while (first > 0 && prompt.apply(first - 1) != Ascii.LF && prompt.apply(first - 1) != Ascii.CR) {
            first--;
        }
        return first;
    }

    private boolean hasTab(int from, int to) {
        return IntStream.range(from, to).anyMatch(index -> text.get(index) == Ascii.TAB);
    }
}
