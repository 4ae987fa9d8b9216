package dev.rmx.tsc;

import dev.rmx.nucleus.Segment;
import dev.rmx.nucleus.Token;
import dev.rmx.tsc.internal.core.Mode;
import dev.rmx.tsc.internal.core.Modes;
import dev.rmx.tsc.internal.core.Order;
import java.util.List;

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
    static final int SIZE = 14;

    /** Reads the result segment of a {@link TscConnection#getAttributes} that succeeded. */
    public static TerminalAttributes of(Token result) {
        Segment segment = result.as(Segment.class);
        int at = IoResult.SIZE;
        return new TerminalAttributes(
                segment.word(at),
                segment.word(at + 2),
                IoResult.doubleWord(segment, at + 4),
                IoResult.doubleWord(segment, at + 8),
                segment.word(at + 12));
    }

    static TerminalAttributes of(Modes connection, Modes terminal) {
        return new TerminalAttributes(
                connection.flags(Mode.OF_CONNECTION),
                terminal.flags(Mode.OF_TERMINAL),
                terminal.get(Mode.INPUT_BAUD),
                terminal.get(Mode.OUTPUT_BAUD),
                terminal.get(Mode.SCROLL_LINES));
    }

    void appendTo(Segment result) {
        int at = IoResult.SIZE;
        result.putWord(at, connectionFlags).putWord(at + 2, terminalFlags).putWord(at + 12, scrollLines);
        IoResult.putDoubleWord(result, at + 4, inputBaud);
        IoResult.putDoubleWord(result, at + 8, outputBaud);
    }

    /** @throws IllegalArgumentException for a value out of range */
    List<Order> orders() {
        List<Order> orders = Mode.fromFlags(Mode.OF_CONNECTION, connectionFlags);
        orders.addAll(Mode.fromFlags(Mode.OF_TERMINAL, terminalFlags));
        orders.add(new Order.SetMode(Mode.INPUT_BAUD, inputBaud));
        orders.add(new Order.SetMode(Mode.OUTPUT_BAUD, outputBaud));
        orders.add(new Order.SetMode(Mode.SCROLL_LINES, scrollLines));
        return orders;
    }
}
