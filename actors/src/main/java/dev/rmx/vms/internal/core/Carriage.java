package dev.rmx.vms.internal.core;

import akka.util.ByteString;
import dev.rmx.devices.internal.Bytes;

/** Formats what goes to the terminal, and follows where that leaves the cursor. Writes and echo share one. */
public final class Carriage {
    /** The characteristics that bear on output. {@code formats} is false in PASTHRU. */
    public record Style(
            int width,
            boolean formats,
            boolean wraps,
            boolean hasLowerCase,
            boolean hasTabs,
            boolean eightBit,
            boolean fallback) {}

    private static final int TAB_STOP = 8;

    /** The 7-bit stand-ins for A0 to FF. */
    private static final String FALLBACK = " !cL_Y|S\"Ca<--R-" + "o+23'uP.,1o>___?" + "AAAAAAACEEEEIIII"
            + "DNOOOOOxOUUUUY_s" + "aaaaaaaceeeeiiii" + "dnooooo/ouuuuy_y";

    private Style style;
    private int column;
    private int row;
    private boolean rowUsed;
    private EscapeState sequence = EscapeState.NONE;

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
    }

    public int width() {
        return style.width();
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
                put(bytes[next++] & 0xFF, format, out);
            }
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
        if (isInSequence(character)) {
            out.add(character);
        } else if (Ascii.isGraphic(character)) {
            wrapIfFull(formats, out);
            out.add(formats && !style.hasLowerCase() ? Ascii.upper(character) : character);
            advance(1);
        } else if (character == Ascii.TAB) {
            tab(formats, out);
        } else {
            out.add(character);
            follow(character);
        }
    }

    public void newLine(Bytes out) {
        put(Ascii.CR, false, out);
        put(Ascii.LF, false, out);
    }

    /** Goes to the start of an empty row, sending only what that takes. */
    public void freshLine(Bytes out) {
        if (column > 0) {
            put(Ascii.CR, false, out);
        }
        if (rowUsed) {
            put(Ascii.LF, false, out);
        }
    }

    private void putFallback(int character, boolean format, Bytes out) {
        if (character >= 0xA0) {
            put(FALLBACK.charAt(character - 0xA0), format, out);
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
            wrapIfFull(formats, out);
            out.add(Ascii.TAB);
            advance(TAB_STOP - column % TAB_STOP);
        }
    }

    private void wrapIfFull(boolean formats, Bytes out) {
        if (formats && style.wraps() && column >= style.width()) {
            newLine(out);
        }
    }

    private void advance(int columns) {
        // Without wrapping a row has no end, so the count folds back, at a tab stop, before it can overflow.
        column = column + columns < 1 << 30 ? column + columns : (1 << 29) + (column + columns) % TAB_STOP;
        rowUsed = true;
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
