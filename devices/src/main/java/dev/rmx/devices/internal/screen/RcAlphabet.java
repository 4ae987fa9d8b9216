package dev.rmx.devices.internal.screen;

/** The printing characters of the RC3600's terminals. Code 95 is a left arrow in all of them. */
enum RcAlphabet {
    /** Capitals, with an up arrow at 94. */
    ARROWS,
    CAPITALS,
    FULL;

    /** Prints a seven-bit code, if it has a shape. */
    void print(int code, Grid grid) {
        if (code < ' ' || code == 0x7F) {
            return;
        }
        int shape = this != FULL && code >= 0x60 ? code - 0x20 : code;
        grid.print(shape == '_' ? '\u2190' : shape == '^' && this == ARROWS ? '\u2191' : (char) shape);
    }
}
