package dev.rmx.tsc.internal.core;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one of appendix G's device drivers can do.
 *
 * @param serial false for the iSBX 270, a display controller with neither parity nor a baud rate
 */
public record Hardware(String name, boolean modem, boolean splitBaud, boolean anyBaud, boolean serial) {
    public static final Hardware GENERIC = new Hardware("generic", true, true, true, true);

    /** The rates that Intel's drivers offer, and that a search can find. */
    public static final List<Integer> RATES = List.of(110, 150, 300, 600, 1200, 2400, 4800, 9600, 19200);

    /** Why it cannot obey these directives on a terminal with these modes, or null. */
    @Nullable
    String objection(List<Directive> directives, Modes now) {
        Modes modes = now.after(directives);
        int input = modes.get(Mode.INPUT_BAUD);
        int output = modes.is(Mode.OUTPUT_BAUD) ? modes.get(Mode.OUTPUT_BAUD) : input;
        if (!modem && (modes.is(Mode.MODEM) || directives.stream().anyMatch(Directive.ToModem.class::isInstance))) {
            return lacks("modem control");
        } else if (!serial && !(modes.isDefault(Mode.INPUT_PARITY) && modes.isDefault(Mode.OUTPUT_PARITY))) {
            return lacks("parity checking or setting");
        } else if (!serial && (modes.pace() != 0 || modes.isSearching())) {
            return lacks("baud rate control");
        } else if (!splitBaud && input != output) {
            return lacks("separate input and output baud rates");
        } else if (!offers(input) || !offers(output)) {
            return lacks("rate of " + (offers(input) ? output : input) + " baud");
        }
        return null;
    }

    private boolean offers(int rate) {
        return anyBaud || rate == Modes.SEARCH || RATES.contains(rate);
    }

    private String lacks(String feature) {
        return "the " + name + " driver has no " + feature;
    }
}
