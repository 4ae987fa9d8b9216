package dev.rmx.rc3600.internal.core;

/** The character codes that mean something to the driver. */
public final class Codes {
    public static final int NUL = 0;
    public static final int ENQ = 5;
    public static final int BELL = 7;
    public static final int BS = 8;
    public static final int LF = 10;
    public static final int CR = 13;
    public static final int DC1 = 17;
    public static final int DC3 = 19;
    public static final int ESC = 27;
    public static final int FS = 28;
    /** RUBOUT's echo. The F13 takes it as a step to the left. */
    public static final int LEFT_ARROW = 95;

    public static final int RUBOUT = 127;

    private Codes() {}

    public static boolean isAttention(int key) {
        return key == ESC || key == FS;
    }

    /** Whether a key, once stored, ends the input. */
    public static boolean isTerminator(int key) {
        return key < ' ' && !isAttention(key);
    }
}
