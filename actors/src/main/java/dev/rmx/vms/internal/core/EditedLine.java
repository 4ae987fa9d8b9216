package dev.rmx.vms.internal.core;

import static dev.rmx.vms.internal.core.LineDisplay.REST_OF_ROW;

import akka.util.ByteString;
import dev.rmx.devices.internal.Bytes;
import dev.rmx.devices.internal.Encoding;
import dev.rmx.vms.internal.core.ReadRules.Flag;

/** The line being typed, its cursor, and what each editing key does to them and to the display. */
final class EditedLine {
    private final Echo echo;
    private final Encoding encoding;
    private final Bytes text = new Bytes();
    private final LineDisplay display;
    private boolean echoes;
    private boolean scope;
    private boolean inserting;
    private int cursor;

    /** On paper, deleted characters are printed between backslashes. */
    private boolean backslashOpen;

    EditedLine(Echo echo) {
        this.echo = echo;
        encoding = echo.carriage().style().encoding();
        display = new LineDisplay(echo, text);
    }

    /** Starts an empty line. The prompt is shown even if nothing else will be. */
    void begin(ReadRules read) {
        echoes = read.has(Flag.ECHO);
        scope = read.has(Flag.SCOPE);
        inserting = read.has(Flag.INSERT);
        backslashOpen = false;
        cursor = 0;
        text.clear();
        if (echoes) {
            echo.leaveWrittenRow();
        }
        display.begin(read);
    }

    int size() {
        return text.size();
    }

    ByteString text() {
        return text.copy();
    }

    boolean canAppend() {
        return cursor == text.size() && !backslashOpen;
    }

    /** Adds a run of graphic characters, if {@link #canAppend}. */
    void append(byte[] keys, int from, int to) {
        prepare();
        text.add(keys, from, to);
        cursor = text.size();
        if (echoes) {
            display.showPlain(keys, from, to);
        }
    }

    /** Inserts or overstrikes one character. A mark that combines with the one before overstrikes nothing. */
    void enter(ByteString character) {
        prepare();
        int from = cursor;
        int replaced = inserting || cursor == text.size() ? 0 : encoding.next(text, cursor) - cursor;
        for (byte each : character.toArrayUnsafe()) {
            text.insert(cursor++, each);
        }
        replaced = replaced > 0 && encoding.previous(text, cursor) < from ? 0 : replaced;
        boolean sameCell = replaced == 1 && cursor == from + 1 && isOneCell(from) && isOneCell(cursor);
        text.remove(cursor, cursor + replaced);
        if (echoes && (sameCell || (replaced == 0 && cursor == text.size()))) {
            display.show(from, cursor);
        } else if (echoes) {
            display.showTail(from, cursor, replaced > 0 && scope ? REST_OF_ROW : 0);
        }
    }

    void flipInsertion() {
        inserting = !inserting;
    }

    void left() {
        if (cursor > 0) {
            moveBackTo(encoding.previous(text, cursor));
        }
    }

    void right() {
        if (cursor < text.size()) {
            moveOnTo(encoding.next(text, cursor));
        }
    }

    void toStart() {
        if (echoes && display.isOnPromptRow()) {
            closeBackslash();
            cursor = 0;
            display.returnToPrompt();
        } else {
            moveBackTo(0);
        }
    }

    void toEnd() {
        moveOnTo(text.size());
    }

    void deleteCharacter() {
        if (cursor == 0) {
            return;
        }
        int start = encoding.previous(text, cursor);
        if (scope || !echoes) {
            deleteBackTo(start, false);
            return;
        }
        if (!backslashOpen) {
            backslashOpen = true;
            echo.put('\\');
        }
        display.show(start, cursor);
        remove(start);
    }

    void deleteWord() {
        int start = skipBack(skipBack(cursor, false), true);
        if (start < cursor) {
            closeBackslash();
            deleteBackTo(start, true);
        }
    }

    /** Of a line that has wrapped, only the last row is given up, and the prompt is not shown again. */
    void deleteToStart() {
        prepare();
        if (!echoes || (scope && !display.isOnPromptRow() && (display.canClimb() || display.isIndented()))) {
            deleteBackTo(0, true);
            return;
        }
        remove(0);
        if (display.isWrapped() || (scope && !display.isOnPromptRow())) {
            if (scope) {
                echo.put(Ascii.CR);
            } else {
                echo.newLine();
            }
            display.startHere();
            display.showTail(0, 0, scope ? REST_OF_ROW : 0);
        } else {
            redisplay();
        }
    }

    void redisplay() {
        prepare();
        if (echoes && (!scope || (display.canClimb() && !display.isOnPromptRow()))) {
            display.redraw(cursor);
        } else if (echoes) {
            display.returnToPrompt();
            display.showTail(0, cursor, REST_OF_ROW);
        }
    }

    /** Puts as many characters of another line as fit in this one's place, with the cursor at their end. */
    void replace(ByteString other, int room) {
        toEnd();
        if (!text.isEmpty()) {
            deleteToStart();
        }
        prepare();
        text.add(other);
        while (text.size() > room) {
            text.remove(encoding.previous(text, text.size()), text.size());
        }
        toEnd();
    }

    /** The read has ended, or a write is to break through it. */
    void leave() {
        display.leave(cursor);
    }

    /** Shows the prompt and the line again, after a write. */
    void refresh() {
        backslashOpen = false;
        if (echoes) {
            display.redraw(cursor);
        } else {
            display.restart();
        }
    }

    void closeBackslash() {
        if (backslashOpen) {
            backslashOpen = false;
            echo.put('\\');
        }
    }

    private void prepare() {
        closeBackslash();
        if (echoes && text.isEmpty()) {
            display.startHere();
        }
    }

    private void moveBackTo(int target) {
        closeBackslash();
        if (echoes && !display.backUp(display.distance(target, cursor))) {
            display.redraw(target);
        }
        cursor = target;
    }

    private void moveOnTo(int target) {
        closeBackslash();
        if (echoes) {
            display.show(cursor, target);
        }
        cursor = target;
    }

    /** Paper cannot be blanked, so there the carriage only backs up, unless text follows. */
    private void deleteBackTo(int start, boolean blanksRow) {
        boolean redraws = !scope && cursor < text.size();
        int distance = !echoes || redraws ? LineDisplay.TOO_FAR : display.distance(start, cursor);
        remove(start);
        if (echoes && !display.backUp(distance)) {
            display.redraw(cursor);
        } else if (echoes && scope) {
            display.showTail(cursor, cursor, blanksRow ? REST_OF_ROW : distance);
        }
    }

    private void remove(int start) {
        text.remove(start, cursor);
        cursor = start;
    }

    private int skipBack(int from, boolean overWord) {
        int at = from;
        while (at > 0 && isInWord(text.slice(encoding.previous(text, at), at)) == overWord) {
            at = encoding.previous(text, at);
        }
        return at;
    }

    private boolean isInWord(ByteString character) {
        int first = encoding == Encoding.UTF_8 ? character.utf8String().codePointAt(0) : character.apply(0) & 0xFF;
        return Character.isLetterOrDigit(first) || first == '_' || first == '$';
    }

    private boolean isOneCell(int index) {
        return Ascii.isGraphic(text.get(index));
    }
}
