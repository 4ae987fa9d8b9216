package dev.rmx.tsc;

import static java.util.Objects.requireNonNull;

import dev.rmx.nucleus.Segment;
import dev.rmx.nucleus.Token;
import dev.rmx.tsc.internal.ResultSegments;

/**
 * What A$SPECIAL gets and sets.
 *
 * @param connectionFlags from bit 0: T (two bits), E, R, W, O, C (two)
 * @param terminalFlags from bit 1: L, H, M, R (two bits), W (three), T, F (three)
 * @param inputBaud 1 stands for a baud search
 * @param outputBaud 0 means the same as the input's
 */
public record TerminalAttributes(
        int connectionFlags, int terminalFlags, int inputBaud, int outputBaud, int scrollLines) {
    /** Reads the result segment of a {@link TscConnection#getAttributes} that succeeded. */
    public static TerminalAttributes of(Token result) {
        requireNonNull(result, "result");
        return ResultSegments.attributes(result.as(Segment.class));
    }
}
