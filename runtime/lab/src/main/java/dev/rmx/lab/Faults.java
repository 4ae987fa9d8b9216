package dev.rmx.lab;

import dev.rmx.lab.internal.sim.FaultBudget;

/**
 * The most faults of each kind that the search may put into one schedule. They touch only {@link Machine machines}, and
 * messages between two of them. Immutable: each setting returns a copy.
 */
public final class Faults {
    public static final Faults NONE = new Faults(FaultBudget.NONE);

    private final FaultBudget budget;

    private Faults(FaultBudget budget) {
        this.budget = budget;
    }

    /** A message is lost. */
    public Faults withDrops(int most) {
        return new Faults(new FaultBudget(count(most), budget.duplicates(), budget.crashes(), budget.partitions()));
    }

    /** A message arrives twice, and its copy at any later moment. */
    public Faults withDuplicates(int most) {
        return new Faults(new FaultBudget(budget.drops(), count(most), budget.crashes(), budget.partitions()));
    }

    /** As {@link Machine#crash}. */
    public Faults withCrashes(int most) {
        return new Faults(new FaultBudget(budget.drops(), budget.duplicates(), count(most), budget.partitions()));
    }

    /** As {@link Lab#partition}. The search also chooses when it heals, which is after 15 seconds at the latest. */
    public Faults withPartitions(int most) {
        return new Faults(new FaultBudget(budget.drops(), budget.duplicates(), budget.crashes(), count(most)));
    }

    FaultBudget budget() {
        return budget;
    }

    private static int count(int most) {
        if (most < 0) {
            throw new IllegalArgumentException("a number of faults must be 0 or more, not " + most);
        }
        return most;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Faults faults && budget.equals(faults.budget);
    }

    @Override
    public int hashCode() {
        return budget.hashCode();
    }

    @Override
    public String toString() {
        return budget.toString().replace("FaultBudget", "Faults");
    }
}
