package dev.rmx.vms;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;

/**
 * What set mode changes and sense mode reports.
 *
 * @param page the number of rows, which is only reported
 * @param baud 0 for a line that is not paced
 */
public record TerminalMode(Set<Characteristic> characteristics, int width, int page, int baud) {
    public TerminalMode {
        requireNonNull(characteristics, "characteristics");
        EnumSet<Characteristic> copy = EnumSet.noneOf(Characteristic.class);
        copy.addAll(characteristics);
        characteristics = Collections.unmodifiableSet(copy);
    }

    public boolean has(Characteristic characteristic) {
        requireNonNull(characteristic, "characteristic");
        return characteristics.contains(characteristic);
    }
}
