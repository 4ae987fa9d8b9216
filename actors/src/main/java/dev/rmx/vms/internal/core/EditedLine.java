package dev.rmx.vms.internal.core;

import akka.util.ByteString;
import dev.rmx.devices.internal.Bytes;

/** The line being typed, its cursor, and the echo that keeps the display in step with both. */
public final class EditedLine {
    private final Echo echo;
    private final Bytes text = new Bytes();
    private ByteString prompt = ByteString.emptyByteString();
    private boolean echoes;
    private boolean scope;
    private boolean inserting;
    private int cursor;
    private int firstColumn;
    private int firstRow;

    /** On paper, deleted characters are printed between backslashes. */
    private boolean backslashOpen;

    public EditedLine(Echo echo) {
        this.echo = echo;
    }

    /** Starts an empty line. The prompt is shown even if nothing else will be. */
    public void begin(ByteString newPrompt, boolean withEcho, boolean onScope, boolean insert) {
        prompt = newPrompt;
        echoes = withEcho;
        scope = onScope;
        inserting = insert;
        backslashOpen = false;
        cursor = 0;
        text.clear();
        showPrompt(prompt);
    }

    public int size() {
        return text.size();
    }

    public ByteString text() {
        return text.copy();
    }

    public boolean canAppend() {
        return cursor == text.size() && !backslashOpen;
    }

    /** Adds a run of graphic characters, if {@link #canAppend}. */
    public void append(byte[] keys, int from, int to) {
        noteStart();
        text.add(keys, from, to);
        cursor = text.size();
        if (echoes) {
            echo.putPlain(keys, from, to);
        }
    }

    public void enter(int key) {
        closeBackslash();
        noteStart();
        boolean overstrikes = !inserting && cursor < text.size();
        if (overstrikes) {
            text.set(cursor, key);
        } else {
            text.insert(cursor, key);
        }
        show(cursor, ++cursor);
        if (!overstrikes && cursor < text.size()) {
            showTail(0);
        }
    }

    public void flipInsertion() {
        inserting = !inserting;
    }

    public void left() {
        if (cursor > 0) {
            closeBackslash();
            back(columns(cursor - 1, cursor--));
        }
    }

    public void right() {
        if (cursor < text.size()) {
            closeBackslash();
            show(cursor, ++cursor);
        }
    }

    public void toStart() {
        cursor = 0;
        if (echoes) {
            closeBackslash();
            if (hasLeftFirstRow()) {
                showAll();
            } else {
                returnToPrompt();
            }
        }
    }

    public void toEnd() {
        closeBackslash();
        show(cursor, text.size());
        cursor = text.size();
    }

    public void deleteCharacter() {
        deleteBackTo(Math.max(0, cursor - 1), true);
    }

    public void deleteWord() {
        int start = cursor;
        while (start > 0 && !isInWord(text.get(start - 1))) {
            start--;
        }
        while (start > 0 && isInWord(text.get(start - 1))) {
            start--;
        }
        // A real console only backs up over the last word of a line, and leaves it on the screen.
        deleteBackTo(start, cursor < text.size());
    }

    public void deleteToStart() {
        text.remove(0, cursor);
        cursor = 0;
        repaint("^U", !hasLeftFirstRow());
    }

    public void redisplay() {
        repaint("^R", true);
    }

    /** Puts another line in this one's place, with the cursor at its end. */
    public void replace(ByteString other) {
        toEnd();
        if (!text.isEmpty()) {
            deleteToStart();
        }
        noteStart();
        text.add(other);
        toEnd();
    }

    /** Shows the prompt and the line again, on a row of their own. */
    public void showAll() {
        backslashOpen = false;
        echo.freshLine();
        showPrompt(lastRowOfPrompt());
        show(0, text.size());
        if (echoes && columns(cursor, text.size()) <= echo.carriage().column()) {
            echo.repeat(Ascii.BS, columns(cursor, text.size()));
        } else if (echoes) {
            // Backspace cannot climb a row, so the way to the cursor is to print up to it.
            echo.freshLine();
            showPrompt(lastRowOfPrompt());
            show(0, cursor);
        }
    }

    public void closeBackslash() {
        if (backslashOpen) {
            backslashOpen = false;
            echo.put('\\');
        }
    }

    private void deleteBackTo(int start, boolean blanks) {
        if (start == cursor) {
            return;
        }
        if (echoes && !scope) {
            printDeleted(start);
        }
        int gone = columns(start, cursor);
        text.remove(start, cursor);
        cursor = start;
        if (scope && back(gone)) {
            showTail(blanks ? gone : 0);
        }
    }

    private void printDeleted(int start) {
        if (!backslashOpen) {
            backslashOpen = true;
            echo.put('\\');
        }
        for (int i = cursor; i > start; i--) {
            show(i - 1, i);
        }
    }

    private void repaint(String keyOnPaper, boolean withPrompt) {
        if (!echoes) {
            return;
        }
        if (!scope) {
            closeBackslash();
            echo.announce(keyOnPaper);
            showAll();
            return;
        }
        if (withPrompt) {
            returnToPrompt();
        } else {
            echo.put(Ascii.CR);
            showPrompt(ByteString.emptyByteString());
        }
        show(0, text.size());
        int blanks = Math.max(0, echo.carriage().width() - 1 - echo.carriage().column());
        echo.repeat(' ', blanks);
        back(blanks + columns(cursor, text.size()));
    }

    private void showTail(int blanks) {
        if (echoes) {
            show(cursor, text.size());
            echo.repeat(' ', blanks);
            back(blanks + columns(cursor, text.size()));
        }
    }

    /** Backs up to the cursor. Returns false if nothing is echoed, or the whole line had to be shown again. */
    private boolean back(int columns) {
        boolean reaches = echoes && columns <= echo.carriage().column();
        if (reaches) {
            echo.repeat(Ascii.BS, columns);
        } else if (echoes) {
            showAll();
        }
        return reaches;
    }

    private void show(int from, int to) {
        for (int i = from; echoes && i < to; i++) {
            if (text.get(i) == Ascii.CR) {
                echo.newLine();
            } else {
                echo.put(text.get(i));
            }
        }
    }

    private void returnToPrompt() {
        echo.put(Ascii.CR);
        showPrompt(lastRowOfPrompt());
    }

    private void showPrompt(ByteString shown) {
        if (shown.nonEmpty()) {
            echo.put(shown);
        }
        firstColumn = echo.carriage().column();
        firstRow = echo.carriage().row();
    }

    /** A write may have moved the carriage between the prompt and the first key. */
    private void noteStart() {
        if (text.isEmpty()) {
            showPrompt(ByteString.emptyByteString());
        }
    }

    private boolean hasLeftFirstRow() {
        return echo.carriage().row() != firstRow;
    }

    private ByteString lastRowOfPrompt() {
        int start = prompt.size();
        while (start > 0 && prompt.apply(start - 1) != Ascii.LF && prompt.apply(start - 1) != Ascii.CR) {
            start--;
        }
        return prompt.drop(start);
    }

    private int columns(int from, int to) {
        int columns = 0;
        for (int i = from; i < to; i++) {
            columns += text.get(i) == Ascii.TAB ? columnsOfTab(i) : Ascii.isGraphic(text.get(i)) ? 1 : 0;
        }
        return columns;
    }

    private int columnsOfTab(int index) {
        int start = index;
        while (start > 0 && text.get(start - 1) != Ascii.TAB && text.get(start - 1) != Ascii.CR) {
            start--;
        }
        return 8 - ((start == 0 ? firstColumn : 0) + columns(start, index)) % 8;
    }

    private static boolean isInWord(int character) {
        return Character.isLetterOrDigit(character) || character == '_' || character == '$';
    }
}
