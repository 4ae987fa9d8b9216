package dev.rmx.tsc.internal.core;

import akka.util.ByteString;
import java.nio.ByteOrder;
import java.util.List;
import java.util.stream.Collectors;

/** A value for each mode. A connection and its terminal each have one, and use the modes that they own. */
public final class Modes {
    public static final int FASTEST_BAUD = 4_000_000;

    /** The input rate that stands for "search". */
    public static final int SEARCH = 1;

    private static final int LINE_EDITING = 2;
    private static final int FLUSH = 3;

    private final int[] values = new int[Mode.ALL.size()];
    private boolean baudGiven;

    Modes() {
        Mode.ALL.forEach(mode -> values[mode.ordinal()] = mode.initial);
    }

    /** A copy, with the modes that these directives set. */
    Modes after(List<Directive> directives) {
        Modes copy = new Modes();
        System.arraycopy(values, 0, copy.values, 0, values.length);
        copy.baudGiven = baudGiven;
        for (Directive directive : directives) {
            if (directive instanceof Directive.SetMode set) {
                copy.set(set.mode(), set.value());
            }
        }
        return copy;
    }

    int get(Mode mode) {
        return values[mode.ordinal()];
    }

    boolean is(Mode mode) {
        return get(mode) != 0;
    }

    boolean isDefault(Mode mode) {
        return get(mode) == mode.initial;
    }

    void set(Mode mode, int value) {
        values[mode.ordinal()] = value;
        baudGiven |= mode == Mode.INPUT_BAUD;
    }

    /** Back to the default rate, which is only reported. */
    void forgetBaud() {
        set(Mode.INPUT_BAUD, Mode.INPUT_BAUD.initial);
        baudGiven = false;
    }

    /** The rate at which output leaves; 0 if nobody has given one. */
    public int pace() {
        if (is(Mode.OUTPUT_BAUD)) {
            return get(Mode.OUTPUT_BAUD);
        }
        return baudGiven && !isSearching() ? get(Mode.INPUT_BAUD) : 0;
    }

    boolean isSearching() {
        return get(Mode.INPUT_BAUD) == SEARCH;
    }

    boolean editsLines() {
        return get(Mode.EDITING) == LINE_EDITING;
    }

    boolean flushes() {
        return get(Mode.EDITING) == FLUSH;
    }

    boolean obeysTypedOsc() {
        return (get(Mode.OSC_CONTROL) & 2) == 0;
    }

    boolean obeysWrittenOsc() {
        return (get(Mode.OSC_CONTROL) & 1) == 0;
    }

    int inputMask() {
        return is(Mode.KEEP_INPUT_BIT) ? 0xFF : 0x7F;
    }

    int outputMask() {
        return is(Mode.KEEP_OUTPUT_BIT) ? 0xFF : 0x7F;
    }

    /** What A$SPECIAL reports of this terminal and a connection: two flag words, two rates and the scroll count. */
    ByteString attributes(Modes connection) {
        return ByteString.createBuilder()
                .putShort(connection.flags(Mode.OF_CONNECTION), ByteOrder.LITTLE_ENDIAN)
                .putShort(flags(Mode.OF_TERMINAL), ByteOrder.LITTLE_ENDIAN)
                .putInt(get(Mode.INPUT_BAUD), ByteOrder.LITTLE_ENDIAN)
                .putInt(get(Mode.OUTPUT_BAUD), ByteOrder.LITTLE_ENDIAN)
                .putShort(get(Mode.SCROLL_LINES), ByteOrder.LITTLE_ENDIAN)
                .result();
    }

    private int flags(char owner) {
        return Mode.ALL.stream()
                .filter(mode -> mode.owner == owner && mode.shift >= 0)
                .mapToInt(mode -> get(mode) << mode.shift)
                .sum();
    }

    /** As the query lists them, such as {@code C:T=2,E=0}. */
    String list(char owner) {
        return Mode.ALL.stream()
                .filter(mode -> mode.owner == owner)
                .map(mode -> mode.letter + "=" + get(mode))
                .collect(Collectors.joining(",", owner + ":", ""));
    }
}
