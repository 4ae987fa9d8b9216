package dev.rmx.tsc.internal.core;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a terminal starts.
 *
 * @param settings modes, key assignments and pairings; the connection modes are those of each new connection
 * @param rowFirst whether CUP and CPR give the row first, as X3.64 does
 * @param farBaud the rate that a baud search finds; 0 for the default, which is only reported
 */
public record Setup(
        Hardware hardware, List<Order> settings, int typeAhead, int lineBuffer, boolean rowFirst, int id, int farBaud) {
    public Modes modes() {
        return new Modes().after(settings);
    }

    /** Why the hardware cannot start so, or null. */
    public @Nullable String objection() {
        return hardware.objection(settings, new Modes());
    }
}
