package dev.rmx.lab;

import dev.rmx.lab.internal.sim.FaultBudget;
import org.jspecify.annotations.Nullable;

/** The most faults of each kind that a search may put into one schedule. They touch only what passes between machines. */
public final class Faults {
    public static final Faults NONE = new Faults(0, 0, 0, 0);

    private final FaultBudget budget;

    private Faults(int drops, int duplicates, int crashes, int partitions) {
        budget = new FaultBudget(drops, duplicates, crashes, partitions);
    }

    public Faults withDrops(int most) {
        return new Faults(checked(most, "drops"), budget.duplicates(), budget.crashes(), budget.partitions());
    }

    public Faults withDuplicates(int most) {
        return new Faults(budget.drops(), checked(most, "duplicates"), budget.crashes(), budget.partitions());
    }

    public Faults withCrashes(int most) {
        return new Faults(budget.drops(), budget.duplicates(), checked(most, "crashes"), budget.partitions());
    }

    public Faults withPartitions(int most) {
        return new Faults(budget.drops(), budget.duplicates(), budget.crashes(), checked(most, "partitions"));
    }

    FaultBudget budget() {
        return budget;
    }

    private static int checked(int most, String kind) {
        if (most < 0) {
            throw new IllegalArgumentException("the number of " + kind + " must be 0 or more, not " + most);
        }
        return most;
    }

    @Override
    public boolean equals(@Nullable Object other) {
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
