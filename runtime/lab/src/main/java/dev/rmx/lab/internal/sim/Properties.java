package dev.rmx.lab.internal.sim;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;

/** The conditions that are looked at after every step. */
final class Properties {
    private record Always(String name, BooleanSupplier holds) {}

    private record Eventually(String name, Duration within, long deadline, BooleanSupplier holds) {}

    private final List<Always> always = new ArrayList<>(0);
    private final List<Eventually> open = new ArrayList<>(0);

    void always(String name, BooleanSupplier holds) {
        always.add(new Always(name, holds));
    }

    void eventually(String name, Duration within, long deadline, BooleanSupplier holds) {
        open.add(new Eventually(name, within, deadline, holds));
    }

    boolean isEmpty() {
        return always.isEmpty() && open.isEmpty();
    }

    void look() {
        for (Always property : always) {
            if (!property.holds().getAsBoolean()) {
                throw new Violation("always \"" + property.name() + "\": it is false");
            }
        }
        open.removeIf(property -> property.holds().getAsBoolean());
    }

    /** The earliest deadline of an {@code eventually} that has not held yet, or {@link VirtualScheduler#NEVER}. */
    long deadline() {
        long earliest = VirtualScheduler.NEVER;
        for (int i = 0; i < open.size(); i++) {
            earliest = Math.min(earliest, open.get(i).deadline());
        }
        return earliest;
    }

    Violation overdue() {
        long deadline = deadline();
        Eventually first = open.stream()
                .filter(property -> property.deadline() == deadline)
                .findFirst()
                .orElseThrow();
        return new Violation("eventually \"" + first.name() + "\": it was never true in the "
                + Throwables.spell(first.within()) + " allowed");
    }
}
