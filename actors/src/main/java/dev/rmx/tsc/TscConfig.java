package dev.rmx.tsc;

import dev.rmx.devices.internal.Bytes;
import dev.rmx.tsc.internal.core.Hardware;
import dev.rmx.tsc.internal.core.Mode;
import dev.rmx.tsc.internal.core.Modes;
import dev.rmx.tsc.internal.core.Order;
import dev.rmx.tsc.internal.core.OscParser;
import dev.rmx.tsc.internal.core.Setup;
import java.util.List;
import java.util.stream.Stream;

/** How a terminal starts. It is immutable; a bad value is an {@link IllegalArgumentException}. */
public final class TscConfig {
    /** A full-duplex screen on an unpaced line, with line editing and echo. */
    public static final TscConfig DEFAULT =
            new TscConfig(new Setup(Board.GENERIC.hardware(), List.of(), 256, 256, false, 1, 0));

    private static final int LARGEST_BUFFER = 1 << 20;

    final Setup setup;

    private TscConfig(Setup setup) {
        this.setup = setup;
    }

    public TscConfig withBoard(Board board) {
        Setup s = setup;
        return new TscConfig(new Setup(
                board.hardware(), s.settings(), s.typeAhead(), s.lineBuffer(), s.rowFirst(), s.id(), s.farBaud()));
    }

    /**
     * Adds modes, key assignments and pairings, as the text of an OSC sequence: {@code "C:E=1; T:X=132, C8=11, E3=8"}.
     * Each new connection starts with the connection modes.
     */
    public TscConfig withModes(String osc) {
        List<Order> orders = OscParser.parse(Bytes.of(osc));
        if (!orders.stream().allMatch(Order::isSetting)) {
            throw new IllegalArgumentException("only C: and T: lists can be configured");
        }
        return with(orders, setup.farBaud());
    }

    /** Paces the line, at ten bit times a character. */
    public TscConfig withBaud(int rate) {
        if (rate <= Modes.SEARCH || rate > Modes.FASTEST_BAUD) {
            throw new IllegalArgumentException("a baud rate is 2 to " + Modes.FASTEST_BAUD + ", not " + rate);
        }
        return with(List.of(new Order.SetMode(Mode.INPUT_BAUD, rate)), setup.farBaud());
    }

    /** Holds output until the operator has typed U. The search then finds 9600, and leaves the line unpaced. */
    public TscConfig withBaudSearch() {
        return with(List.of(new Order.SetMode(Mode.INPUT_BAUD, Modes.SEARCH)), setup.farBaud());
    }

    /** The rate that a baud search finds, which then paces the line. */
    public TscConfig withFarBaud(int rate) {
        if (!Hardware.RATES.contains(rate)) {
            throw new IllegalArgumentException("a search can find " + Hardware.RATES + ", not " + rate);
        }
        return with(List.of(), rate);
    }

    /** The sizes of the type-ahead and line buffers, 256 bytes each by default. */
    public TscConfig withBuffers(int typeAhead, int line) {
        if (Math.min(typeAhead, line) < 1 || Math.max(typeAhead, line) > LARGEST_BUFFER) {
            throw new IllegalArgumentException("a buffer has 1 to " + LARGEST_BUFFER + " bytes");
        }
        Setup s = setup;
        return new TscConfig(new Setup(s.hardware(), s.settings(), typeAhead, line, s.rowFirst(), s.id(), s.farBaud()));
    }

    /** Makes CUP and CPR give the row first, as X3.64 does. The manual, and the default, give the column first. */
    public TscConfig withRowFirst() {
        Setup s = setup;
        return new TscConfig(
                new Setup(s.hardware(), s.settings(), s.typeAhead(), s.lineBuffer(), true, s.id(), s.farBaud()));
    }

    /** The number that a simulated DA sequence reports, 1 by default. */
    public TscConfig withId(int id) {
        if (id < 1) {
            throw new IllegalArgumentException("a terminal's ID is at least 1, not " + id);
        }
        Setup s = setup;
        return new TscConfig(
                new Setup(s.hardware(), s.settings(), s.typeAhead(), s.lineBuffer(), s.rowFirst(), id, s.farBaud()));
    }

    private TscConfig with(List<Order> more, int farBaud) {
        Setup s = setup;
        List<Order> all = Stream.concat(s.settings().stream(), more.stream()).toList();
        return new TscConfig(
                new Setup(s.hardware(), all, s.typeAhead(), s.lineBuffer(), s.rowFirst(), s.id(), farBaud));
    }
}
