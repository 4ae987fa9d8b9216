package dev.rmx.vms.internal;

import java.time.Duration;

/** Argument checks whose errors name the argument. */
public final class Ranges {
    private Ranges() {}

    public static int check(String what, int value, int min, int max) {
        if (value < min || value > max) {
            throw new IllegalArgumentException(what + " is " + min + " to " + max + ", not " + value);
        }
        return value;
    }

    public static Duration check(String what, Duration value, Duration max) {
        if (value.isNegative() || value.compareTo(max) > 0) {
            throw new IllegalArgumentException(what + " is 0 to " + max.toSeconds() + " seconds, not " + value);
        }
        return value;
    }
}
