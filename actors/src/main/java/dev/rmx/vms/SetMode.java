package dev.rmx.vms;

import static java.util.Objects.requireNonNull;

import dev.rmx.vms.internal.Operation;
import dev.rmx.vms.internal.Ranges;
import java.util.EnumMap;
import java.util.Map;

/** IO$_SETMODE. It changes only what it names. Each method returns a copy. */
public final class SetMode implements IoFunction {
    /** Changes nothing; the others are built from it. */
    public static final SetMode UNCHANGED = new SetMode(Map.of(), -1, -1, -1);

    final Operation.ChangeMode change;

    private SetMode(Map<Characteristic, Boolean> changes, int width, int page, int baud) {
        change = new Operation.ChangeMode(changes, width, page, baud);
    }

    public SetMode set(Characteristic... characteristics) {
        requireNonNull(characteristics, "characteristics");
        return change(characteristics, true);
    }

    public SetMode clear(Characteristic... characteristics) {
        requireNonNull(characteristics, "characteristics");
        return change(characteristics, false);
    }

    /** 1 to 511. */
    public SetMode withWidth(int columns) {
        return new SetMode(
                change.changes(),
                Ranges.check("a width", columns, 1, Operation.ChangeMode.WIDEST),
                change.page(),
                change.baud());
    }

    /** 0 to 255. */
    public SetMode withPage(int rows) {
        return new SetMode(
                change.changes(),
                change.width(),
                Ranges.check("a page length", rows, 0, Operation.ChangeMode.LONGEST_PAGE),
                change.baud());
    }

    /** Paces the line; 0 stops pacing it. */
    public SetMode withBaud(int rate) {
        return new SetMode(
                change.changes(),
                change.width(),
                change.page(),
                Ranges.check("a baud rate", rate, 0, Integer.MAX_VALUE));
    }

    private SetMode change(Characteristic[] characteristics, boolean on) {
        Map<Characteristic, Boolean> all = new EnumMap<>(Characteristic.class);
        all.putAll(change.changes());
        for (Characteristic characteristic : characteristics) {
            if (characteristic == Characteristic.REMOTE) {
                throw new IllegalArgumentException("REMOTE follows the carrier, and cannot be set or cleared");
            }
            all.put(requireNonNull(characteristic, "characteristic"), on);
        }
        return new SetMode(all, change.width(), change.page(), change.baud());
    }

    @Override
    public String toString() {
        return change.toString();
    }
}
