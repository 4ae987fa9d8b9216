package dev.rmx.tsc.internal.core;

import java.util.ArrayList;
import java.util.List;

/** The modes of tables F-2 to F-8, in the order in which the query reports them. */
public enum Mode {
    EDITING('C', 'T', 1, 3, 2, 0),
    NO_ECHO('C', 'E', 0, 1, 0, 2),
    KEEP_INPUT_BIT('C', 'R', 0, 1, 1, 3),
    KEEP_OUTPUT_BIT('C', 'W', 0, 1, 1, 4),
    NO_OUTPUT_CONTROL('C', 'O', 0, 1, 0, 5),
    OSC_CONTROL('C', 'C', 0, 3, 0, 6),
    HALF_DUPLEX('T', 'L', 0, 1, 0, 1),
    HARD_COPY('T', 'H', 0, 1, 0, 2),
    MODEM('T', 'M', 0, 1, 0, 3),
    INPUT_PARITY('T', 'R', 0, 3, 1, 4),
    OUTPUT_PARITY('T', 'W', 0, 4, 4, 6),
    TRANSLATION('T', 'T', 0, 1, 1, 9),
    AXES('T', 'F', 0, 7, 0, 10),
    INPUT_BAUD('T', 'I', 1, Modes.FASTEST_BAUD, 9600, -1),
    OUTPUT_BAUD('T', 'O', 0, Modes.FASTEST_BAUD, 0, -1),
    SCROLL_LINES('T', 'S', 1, 0xFFFF, 18, -1),
    WIDTH('T', 'X', 1, 255, 80, -1),
    HEIGHT('T', 'Y', 1, 255, 24, -1),
    ORIGIN('T', 'U', 0, 127, 0, -1),
    FALLBACK('T', 'V', 0, 127, 0, -1);

    public static final char OF_CONNECTION = 'C';
    public static final char OF_TERMINAL = 'T';
    static final List<Mode> ALL = List.of(values());

    final char owner;
    final char letter;
    final int initial;

    /** The lowest bit in the owner's flags word, or -1 for a mode outside it. */
    final int shift;

    final int max;
    private final int min;

    Mode(char owner, char letter, int min, int max, int initial, int shift) {
        this.owner = owner;
        this.letter = letter;
        this.min = min;
        this.max = max;
        this.initial = initial;
        this.shift = shift;
    }

    static Mode of(char owner, char letter) {
        // The manual calls the line-editing mode T in one place and L in another.
        char wanted = owner == OF_CONNECTION && letter == 'L' ? 'T' : letter;
        return ALL.stream()
                .filter(mode -> mode.owner == owner && mode.letter == wanted)
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("there is no mode " + owner + ":" + letter));
    }

    /** The directives that set the owner's modes to what a flags word says. */
    public static List<Directive> fromFlags(char owner, int flags) {
        List<Directive> directives = new ArrayList<>();
        int unused = flags;
        for (Mode mode : ALL) {
            if (mode.owner == owner && mode.shift >= 0) {
                int mask = (Integer.highestOneBit(mode.max) << 1) - 1;
                directives.add(new Directive.SetMode(mode, (flags >> mode.shift) & mask));
                unused &= ~(mask << mode.shift);
            }
        }
        if (unused != 0) {
            throw new IllegalArgumentException("bit " + Integer.numberOfTrailingZeros(unused) + " of the "
                    + (owner == OF_CONNECTION ? "connection" : "terminal") + " flags has no meaning");
        }
        return directives;
    }

    void check(int value) {
        if (value < min || value > max) {
            throw new IllegalArgumentException(owner + ":" + letter + " is " + min + " to " + max + ", not " + value);
        }
    }
}
