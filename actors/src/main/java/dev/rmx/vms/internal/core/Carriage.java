package dev.rmx.vms.internal.core;

import akka.util.ByteString;
import dev.rmx.devices.internal.Bytes;
import dev.rmx.devices.internal.Encoding;

/** Formats what goes to the terminal, and follows where that leaves the cursor. Writes and echo share one. */
public final class Carriage {
    /** The characteristics that bear on output. {@code formats} is false in PASTHRU. */
    public record Style(
            int width,
            int page,
            Encoding encoding,
            boolean formats,
            boolean wraps,
            boolean hasLowerCase,
            boolean hasTabs,
            boolean eightBit,
            boolean fallback) {}

    /** Half a line end, or a whole one, that the driver has just sent of its own accord, and will not send twice. */
    public enum LineEnd {
        NONE,
        /** The CR after a write with carriage control. */
        RETURN,
        /** The echo of a terminator, or the LF before a read. */
        ECHOED
    }

    private static final int TAB_STOP = 8;

    private Style style;
    private int column;
    private int row;
    private boolean rowUsed;
    private EscapeState sequence = EscapeState.NONE;
    private LineEnd lineEnd = LineEnd.NONE;
    /** How many bytes are still to come of a UTF-8 character that has begun. */
    private int missing;

    public Carriage(Style style) {
        this.style = style;
    }

    public void setStyle(Style newStyle) {
        style = newStyle;
    }

    public Carriage copy() {
        Carriage copy = new Carriage(style);
        copy.moveTo(this);
        return copy;
    }

    /** Takes the other's position. */
    public void moveTo(Carriage other) {
        column = other.column;
        row = other.row;
        rowUsed = other.rowUsed;
        sequence = other.sequence;
        lineEnd = other.lineEnd;
        missing = other.missing;
    }

    Style style() {
        return style;
    }

    LineEnd lineEnd() {
        return lineEnd;
    }

    /** Holds until the next byte is sent. */
    public void setLineEnd(LineEnd sent) {
        lineEnd = sent;
    }

    /** Counted from 0. */
    public int column() {
        return column;
    }

    /** Changes with every line feed. */
    public int row() {
        return row;
    }

    /** Forgets a sequence that a write left open, so that what follows is formatted. */
    public void closeSequence() {
        sequence = EscapeState.NONE;
    }

    public void put(ByteString text, boolean format, Bytes out) {
        byte[] bytes = text.toArrayUnsafe();
        int next = 0;
        while (next < bytes.length) {
            int end = sequence.isOpen() ? next : Ascii.endOfPlain(bytes, next, bytes.length);
            if (end > next) {
                putPlain(bytes, next, end, format, out);
                next = end;
            } else {
                next = putNext(bytes, next, format, out);
            }
        }
    }

    /** Puts the character that starts at this index, and returns where it ends. */
    public int putNext(byte[] bytes, int at, boolean format, Bytes out) {
        Encoding encoding = style.encoding();
        if (bytes[at] >= 0 || encoding == Encoding.BYTES) {
            put(bytes[at] & 0xFF, format, out);
            return at + 1;
        }
        boolean continues = missing > 0 && encoding.isContinuation(bytes[at]);
        int whole = at + (continues ? missing : encoding.length(bytes[at] & 0xFF));
        int end = at + 1;
        while (end < Math.min(whole, bytes.length) && encoding.isContinuation(bytes[end])) {
            end++;
        }
        ByteString character = ByteString.fromArrayUnsafe(bytes, at, end - at);
        if (!continues) {
            putUtf8(character, format, out);
        } else if (!style.fallback()) {
            out.add(character);
        }
        missing = whole - end;
        return end;
    }

    private void putUtf8(ByteString character, boolean format, Bytes out) {
        boolean formats = format && style.formats();
        Bytes shown = new Bytes();
        shown.add(formats && !style.hasLowerCase() ? Conversions.upper(character) : character);
        // The width of a character that is cut short is not known yet, and is most often 1.
        int columns =
                Encoding.UTF_8.missing(shown, shown.size()) > 0 ? 1 : Encoding.UTF_8.width(shown, 0, shown.size());
        closeSequence();
        if (!style.fallback()) {
            wrapUnlessFits(columns, formats, out);
            out.add(shown.take());
            advance(columns);
        } else if (columns > 0) {
            put(Conversions.fallback(character.utf8String().codePointAt(0)), format, out);
        }
    }

    /** The same as {@link #put(int, boolean, Bytes)} for each of a run of 7-bit graphic characters. */
    public void putPlain(byte[] bytes, int from, int to, boolean format, Bytes out) {
        boolean formats = format && style.formats();
        int next = from;
        while (next < to) {
            int room = formats && style.wraps() ? style.width() - column : to - next;
            if (room <= 0 || sequence.isOpen() || (formats && !style.hasLowerCase())) {
                put(bytes[next++], format, out);
            } else {
                int count = Math.min(room, to - next);
                out.add(bytes, next, next + count);
                next += count;
                advance(count);
            }
        }
    }

    public void put(int character, boolean format, Bytes out) {
        if (character >= 0x80 && style.fallback()) {
            putFallback(character, format, out);
            return;
        }
        boolean formats = format && style.formats();
        lineEnd = LineEnd.NONE;
        missing = 0;
        if (isInSequence(character)) {
            out.add(character);
        } else if (Ascii.isGraphic(character)) {
            wrapUnlessFits(1, formats, out);
            out.add(formats && !style.hasLowerCase() ? Conversions.upper(character) : character);
            advance(1);
        } else if (character == Ascii.TAB) {
            tab(formats, out);
        } else {
            out.add(character);
            follow(character);
        }
    }

    public void newLine(Bytes out) {
        if (lineEnd != LineEnd.RETURN) {
            put(Ascii.CR, false, out);
        }
        put(Ascii.LF, false, out);
    }

    /** Goes to the start of an empty row. It sends only what that takes, or what a {@link LineEnd} leaves of CR LF. */
    public void freshLine(Bytes out) {
        if (column > 0 || lineEnd == LineEnd.ECHOED) {
            put(Ascii.CR, false, out);
        }
        if (rowUsed || lineEnd == LineEnd.RETURN) {
            put(Ascii.LF, false, out);
        }
    }

    private void putFallback(int character, boolean format, Bytes out) {
        if (character >= 0xA0) {
            put(Conversions.fallback(character), format, out);
        } else {
            put(Ascii.ESC, format, out);
            put(character - 0x40, format, out);
        }
    }

    private boolean isInSequence(int character) {
        if (sequence.isOpen()) {
            sequence = sequence.next(character);
            if (sequence != EscapeState.BAD) {
                return true;
            }
        }
        sequence = character == Ascii.CSI && !style.eightBit() ? EscapeState.NONE : sequence.next(character);
        return sequence.isOpen();
    }

    private void tab(boolean formats, Bytes out) {
        if (formats && !style.hasTabs()) {
            for (int spaces = TAB_STOP - column % TAB_STOP; spaces > 0; spaces--) {
                put(' ', true, out);
            }
        } else {
            wrapUnlessFits(1, formats, out);
            out.add(Ascii.TAB);
            advance(TAB_STOP - column % TAB_STOP);
        }
    }

    /** Starts a new row if this one is full, and no character is half sent. */
    void wrapIfFull(Bytes out) {
        if (missing == 0) {
            wrapUnlessFits(1, true, out);
        }
    }

    boolean wraps() {
        return style.formats() && style.wraps();
    }

    private void wrapUnlessFits(int columns, boolean format, Bytes out) {
        if (format && wraps() && column > 0 && column + columns > style.width()) {
            newLine(out);
        }
    }

    private void advance(int columns) {
        // Without wrapping a row has no end, so the count folds back, at a tab stop, before it can overflow.
        column = column + columns < 1 << 30 ? column + columns : (1 << 29) + (column + columns) % TAB_STOP;
        rowUsed = true;
        lineEnd = LineEnd.NONE;
        missing = 0;
    }

    private void follow(int control) {
        if (control == Ascii.CR) {
            column = 0;
        } else if (control == Ascii.BS) {
            column = Math.max(0, column - 1);
        } else if (control >= Ascii.LF && control <= Ascii.FF) {
            row++;
            rowUsed = false;
        }
    }
}
