package dev.rmx.rc3600;

import java.util.Arrays;

/** The hardware at the far end. It decides which codes move the carriage, and what its function keys deliver. */
public enum Rc3600Model {
    /** The KSR teletype. */
    F12(),
    /** A display with capitals only. */
    F13(139, 142, 143),
    /** The silent printer. */
    F14(136),
    /** A display with an addressable cursor. */
    F15(134, 136, 137, 140),
    /** The F15 with small letters and a printer. */
    F16(134, 136, 137, 140, 142, 143);

    /** A bit for each code from 128 to 159 that is in the model's alphabet. */
    private final int functions;

    Rc3600Model(int... functionCodes) {
        functions = Arrays.stream(functionCodes).map(code -> 1 << (code - 128)).sum();
    }

    /** A function that a program writes with 128 added comes from the keyboard without it. */
    int delivered(int key) {
        return hasFunction(key) ? key - 128 : key;
    }

    boolean hasFunction(int code) {
        return code >= 128 && code < 160 && (functions & 1 << (code - 128)) != 0;
    }

    boolean isDisplay() {
        return this != F12 && this != F14;
    }
}
