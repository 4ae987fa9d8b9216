package dev.rmx.tsc.internal.core;

import java.util.Set;

/** The code of table F-6 that each row of table F-5 has at one terminal. */
final class Pairings {
    static final int PASS = 0;

    /** Codes from here stand for ESC and one more byte. */
    static final int ESCAPED = 32;

    static final int SIMULATE = 192;
    static final int DISCARD = 193;

    private static final int FIRST_RESERVED = 160;
    private static final Set<Integer> SIMULATED = Set.of(0, 1, 6, 7, 8, 9, 10, 11, 13, 15, 16, 18, 19, 20, 22, 23);

    private final byte[] codes = new byte[Action.ROWS];
    private int paired;

    static void check(int row, int code) {
        if (row >= Action.ROWS || row == Action.RESERVED) {
            throw new IllegalArgumentException("there is no escape sequence " + row);
        } else if (code >= FIRST_RESERVED && code != SIMULATE && code != DISCARD) {
            throw new IllegalArgumentException("there is no terminal character sequence " + code);
        } else if (code == SIMULATE && !SIMULATED.contains(row)) {
            throw new IllegalArgumentException("escape sequence " + row + " cannot be simulated");
        }
    }

    void pair(int row, int code) {
        paired += Integer.signum(code) - Integer.signum(of(row));
        codes[row] = (byte) code;
    }

    int of(int row) {
        return row == Action.UNLISTED ? PASS : codes[row] & 0xFF;
    }

    boolean isEmpty() {
        return paired == 0;
    }

    boolean isTranslated(int row) {
        return of(row) != PASS && of(row) < FIRST_RESERVED;
    }

    /** The row from RIS to CUP that has this code, which tells what the code does to the terminal's cursor. */
    int movementOf(int code) {
        for (int row = Action.RIS; row <= Action.CUP && code != PASS; row++) {
            if (of(row) == code) {
                return row;
            }
        }
        return Action.UNLISTED;
    }
}
