package dev.rmx.tsc;

import static java.util.Objects.requireNonNull;

import akka.util.ByteString;
import dev.rmx.devices.internal.Bytes;
import dev.rmx.devices.internal.Encoding;
import dev.rmx.tsc.internal.core.Directive;
import dev.rmx.tsc.internal.core.Hardware;
import dev.rmx.tsc.internal.core.Modes;
import dev.rmx.tsc.internal.core.OscParser;
import dev.rmx.tsc.internal.core.Setup;
import java.util.List;
import java.util.function.Consumer;

/** How a terminal starts. It is immutable; a bad value is an {@link IllegalArgumentException}. */
public final class TscConfig {
    /** A full-duplex screen on an unpaced line, with line editing and echo. */
    public static final TscConfig DEFAULT = new TscConfig(Setup.DEFAULT);

    private static final int LARGEST_BUFFER = 1 << 20;

    final Setup setup;

    private TscConfig(Setup setup) {
        this.setup = setup;
    }

    public TscConfig withBoard(Board board) {
        requireNonNull(board, "board");
        return with(copy -> copy.hardware = board.hardware());
    }

    /**
     * Adds modes, key assignments and pairings, as the text of an OSC sequence: {@code "C:E=1; T:X=132, C8=11, E3=8"}.
     * Each new connection starts with the connection modes.
     */
    public TscConfig withModes(String osc) {
        requireNonNull(osc, "osc");
        List<Directive> directives = OscParser.parse(Bytes.of(osc));
        if (!directives.stream().allMatch(Directive::isSetting)) {
            throw new IllegalArgumentException("only C: and T: lists can be configured");
        }
        return new TscConfig(setup.with(directives));
    }

    /** Paces the line, at ten bit times a character. */
    public TscConfig withBaud(int rate) {
        if (rate <= Modes.SEARCH || rate > Modes.FASTEST_BAUD) {
            throw new IllegalArgumentException("a baud rate is 2 to " + Modes.FASTEST_BAUD + ", not " + rate);
        }
        return withModes("T:I=" + rate);
    }

    /** Holds output until the operator has typed U. The search then finds 9600, and leaves the line unpaced. */
    public TscConfig withBaudSearch() {
        return withModes("T:I=" + Modes.SEARCH);
    }

    /** The rate that a baud search finds, which then paces the line. */
    public TscConfig withFarBaud(int rate) {
        if (!Hardware.RATES.contains(rate)) {
            throw new IllegalArgumentException("a search can find " + Hardware.RATES + ", not " + rate);
        }
        return with(copy -> copy.farBaud = rate);
    }

    /** The sizes of the type-ahead and line buffers, 256 bytes each by default. */
    public TscConfig withBuffers(int typeAhead, int line) {
        if (Math.min(typeAhead, line) < 1 || Math.max(typeAhead, line) > LARGEST_BUFFER) {
            throw new IllegalArgumentException("a buffer has 1 to " + LARGEST_BUFFER + " bytes");
        }
        return with(copy -> {
            copy.typeAhead = typeAhead;
            copy.lineBuffer = line;
        });
    }

    /** Makes CUP and CPR give the row first, as X3.64 does. The manual, and the default, give the column first. */
    public TscConfig withRowFirst() {
        return with(copy -> copy.rowFirst = true);
    }

    /** The number that a simulated DA sequence reports, 1 by default. */
    public TscConfig withId(int id) {
        if (id < 1) {
            throw new IllegalArgumentException("a terminal's ID is at least 1, not " + id);
        }
        return with(copy -> copy.id = id);
    }

    /** Edits whole UTF-8 characters, and follows the cursor by their widths. */
    public TscConfig withUtf8(boolean on) {
        return with(copy -> copy.encoding = Encoding.of(on));
    }

    /** Loses the keys that the type-ahead has no room for, as the original does, even on a line that could wait. */
    public TscConfig withOverflow(boolean on) {
        return with(copy -> copy.overflow = on);
    }

    /** Takes the modes X and Y from the far end's window, whenever the device reports its size. */
    public TscConfig withFollowWindow(boolean on) {
        return with(copy -> copy.followWindow = on);
    }

    /** Echoes this text whenever scrolling mode begins to hold output back. */
    public TscConfig withScrollPrompt(ByteString text) {
        requireNonNull(text, "text");
        return with(copy -> copy.scrollPrompt = text);
    }

    private TscConfig with(Consumer<Setup> change) {
        return new TscConfig(setup.with(change));
    }
}
