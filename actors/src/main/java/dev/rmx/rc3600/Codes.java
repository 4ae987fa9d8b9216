package dev.rmx.rc3600;

/** The character codes that mean something to the driver. */
final class Codes {
    static final int NUL = 0;
    static final int ENQ = 5;
    static final int BELL = 7;
    static final int BS = 8;
    static final int LF = 10;
    static final int CR = 13;
    static final int DC1 = 17;
    static final int DC3 = 19;
    static final int ESC = 27;
    static final int FS = 28;
    /** RUBOUT's echo. The F13 takes it as a step to the left. */
    static final int LEFT_ARROW = 95;

    static final int RUBOUT = 127;

    private Codes() {}

    static boolean isAttention(int key) {
        return key == ESC || key == FS;
    }

    /** Whether a key, once stored, ends the input. */
    static boolean isTerminator(int key) {
        return key < ' ' && !isAttention(key);
    }
}
