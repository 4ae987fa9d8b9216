package dev.rmx.rc3600.internal.core;

import java.util.Arrays;

/** The codes from 128 to 159 that each model gives a function. */
public enum Alphabet {
    F12(),
    F13(139, 142, 143),
    F14(136),
    F15(134, 136, 137, 140),
    F16(134, 136, 137, 140, 142, 143);

    private final int functions;

    Alphabet(int... functionCodes) {
        functions = Arrays.stream(functionCodes).map(code -> 1 << (code - 128)).sum();
    }

    /** A function that a program writes with 128 added comes from the keyboard without it. */
    public int delivered(int key) {
        return hasFunction(key) ? key - 128 : key;
    }

    boolean hasFunction(int code) {
        return code >= 128 && code < 160 && (functions & 1 << (code - 128)) != 0;
    }

    boolean isDisplay() {
        return this != F12 && this != F14;
    }
}
