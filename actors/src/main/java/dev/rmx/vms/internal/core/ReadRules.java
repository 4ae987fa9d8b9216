package dev.rmx.vms.internal.core;

import akka.util.ByteString;
import java.util.BitSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How one read treats keys, from its own options and the terminal's mode.
 *
 * @param overflow room beyond {@code size} that only an escape sequence may use
 * @param terminators null for the usual ones
 */
public record ReadRules(
        int size, int overflow, ByteString prompt, @Nullable BitSet terminators, Set<Flag> flags) {
    public enum Flag {
        ECHO,
        TERMINATOR_ECHO,
        /** Editing keys are not data. */
        FILTER,
        EDITING,
        ESCAPE,
        UPPER_CASE,
        SCOPE,
        /** The terminal obeys X3.64. */
        ANSI,
        INSERT
    }

    boolean has(Flag flag) {
        return flags.contains(flag);
    }

    boolean isChosenTerminator(int key) {
        return terminators != null && terminators.get(key);
    }

    boolean hasGraphicTerminators() {
        return terminators != null && terminators.length() > ' ';
    }

    /** Whether a key that has no function ends a read that chose no terminators. */
    boolean isUsualTerminator(int key) {
        boolean control = key < ' ' && (key < Ascii.BS || key > Ascii.FF);
        return terminators == null && (has(Flag.EDITING) ? key == Ascii.CR || key == Ascii.CTRL_Z : control);
    }
}
