package dev.rmx.rc3600.internal.core;

import dev.rmx.devices.internal.ColumnCounter;
import dev.rmx.devices.internal.Encoding;

/** Follows the terminal's column through all that is sent, to know whether a {@code >} needs a new line. */
final class Carriage {
    private static final int CURSOR_POSITION = 6;
    private static final int TAB = 9;
    private static final int ERASE_ALL = 12;
    private static final int RIGHT = 24;
    private static final int F13_LEFT = 25;
    private static final int F13_HOME_DOWN = 28;
    private static final int HOME = 29;

    private final Alphabet alphabet;
    private final Encoding encoding;
    private final ColumnCounter widths;
    private long column;
    /** How many bytes of a cursor address are still to come. */
    private int addressBytes;

    Carriage(Alphabet alphabet, Encoding encoding) {
        this.encoding = encoding;
        widths = encoding.columns();
        this.alphabet = alphabet;
    }

    boolean isAtLineStart() {
        return column == 0;
    }

    /** Follows a run of printing characters, each of which is one column unless it is an address or the F13's arrow. */
    void followText(byte[] text, int from, int to) {
        if (addressBytes == 0 && alphabet != Alphabet.F13) {
            column += to - from;
        } else {
            follow(text, from, to);
        }
    }

    void follow(byte[] bytes, int from, int to) {
        for (int i = from; i < to; i++) {
            follow(bytes[i]);
        }
    }

    /** The hardware has seven bits, which is why adding 128 gets a code past the driver. */
    void follow(int sent) {
        int code = sent & 0x7F;
        if (addressBytes > 0) {
            column = --addressBytes == 1 ? code : column;
        } else if (encoding == Encoding.UTF_8 && (sent & 0x80) != 0) {
            column += widths.add(sent & 0xFF);
        } else if (alphabet == Alphabet.F13 && (code == Codes.LEFT_ARROW || code == F13_LEFT)) {
            back();
        } else if (code >= ' ') {
            column += code == Codes.RUBOUT ? 0 : 1;
        } else if (code == Codes.CR || (alphabet == Alphabet.F13 && code == F13_HOME_DOWN)) {
            column = 0;
        } else if (alphabet.hasFunction(code + 128) || (alphabet.isDisplay() && code >= RIGHT)) {
            move(code);
        }
    }

    private void move(int function) {
        switch (function) {
            case CURSOR_POSITION -> addressBytes = 2;
            case Codes.BS -> back();
            case TAB -> column += 8 - column % 8;
            case RIGHT -> column++;
            case HOME, ERASE_ALL -> column = 0;
            default -> {}
        }
    }

    private void back() {
        column = Math.max(0, column - 1);
    }
}
