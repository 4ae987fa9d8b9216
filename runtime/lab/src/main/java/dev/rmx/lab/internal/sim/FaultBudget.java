package dev.rmx.lab.internal.sim;

/** The most faults of each kind that the search may put into one schedule. */
public record FaultBudget(int drops, int duplicates, int crashes, int partitions) {
    public static final FaultBudget NONE = new FaultBudget(0, 0, 0, 0);
}
