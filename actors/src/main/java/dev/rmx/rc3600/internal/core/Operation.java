package dev.rmx.rc3600.internal.core;

import java.util.Locale;

/** What the bits of a message's operation ask for. */
public enum Operation {
    CONTROL,
    INPUT,
    ATTENTION,
    OUTPUT;

    public static final int TRANSPUT_BIT = 1;
    public static final int OUTPUT_BIT = 2;
    public static final int TIMEOUT_BIT = 4;
    public static final int ATTENTION_BIT = 16;

    public final String word = name().toLowerCase(Locale.ROOT);

    public static Operation of(int bits) {
        if ((bits & TRANSPUT_BIT) == 0) {
            return CONTROL;
        } else if ((bits & OUTPUT_BIT) != 0) {
            return OUTPUT;
        }
        return (bits & ATTENTION_BIT) != 0 ? ATTENTION : INPUT;
    }
}
