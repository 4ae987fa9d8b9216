package dev.rmx.vms;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;

/** IO$_SETMODE. It changes only what it names. Each method returns a copy. */
public final class SetMode implements IoFunction {
    /** Changes nothing; the others are built from it. */
    public static final SetMode UNCHANGED = new SetMode(Map.of(), -1, -1, -1);

    private final Map<Characteristic, Boolean> changes;
    private final int width;
    private final int page;
    private final int baud;

    private SetMode(Map<Characteristic, Boolean> changes, int width, int page, int baud) {
        this.changes = changes;
        this.width = width;
        this.page = page;
        this.baud = baud;
    }

    public SetMode set(Characteristic... characteristics) {
        return change(characteristics, true);
    }

    public SetMode clear(Characteristic... characteristics) {
        return change(characteristics, false);
    }

    /** 1 to 511. */
    public SetMode withWidth(int columns) {
        return new SetMode(changes, Ranges.check("a width", columns, 1, 511), page, baud);
    }

    /** 0 to 255. */
    public SetMode withPage(int rows) {
        return new SetMode(changes, width, Ranges.check("a page length", rows, 0, 255), baud);
    }

    /** Paces the line; 0 stops pacing it. */
    public SetMode withBaud(int rate) {
        return new SetMode(changes, width, page, Ranges.check("a baud rate", rate, 0, Integer.MAX_VALUE));
    }

    private SetMode change(Characteristic[] characteristics, boolean on) {
        Map<Characteristic, Boolean> all = new EnumMap<>(Characteristic.class);
        all.putAll(changes);
        for (Characteristic characteristic : characteristics) {
            if (characteristic == Characteristic.REMOTE) {
                throw new IllegalArgumentException("REMOTE follows the carrier, and cannot be set or cleared");
            }
            all.put(characteristic, on);
        }
        return new SetMode(all, width, page, baud);
    }

    TerminalMode applyTo(TerminalMode mode) {
        Set<Characteristic> result = EnumSet.allOf(Characteristic.class);
        result.removeIf(characteristic -> !changes.getOrDefault(characteristic, mode.has(characteristic)));
        return new TerminalMode(
                result, width < 0 ? mode.width() : width, page < 0 ? mode.page() : page, baud < 0 ? mode.baud() : baud);
    }

    @Override
    public String toString() {
        return "set mode";
    }
}
