package dev.rmx.lab.internal.sim;

/**
 * Something that a program uses and the search does not control. A search that met one is never complete.
 *
 * @param replayMayDiffer whether the same choices may then give another run
 */
public record OutOfReach(String cause, String advice, boolean replayMayDiffer) {
    public static final OutOfReach UNREPEATABLE = new OutOfReach(
            "the program is not deterministic: the same choices gave another run, as they do with new Random(), the wall"
                    + " clock, or state that outlives a schedule",
            "Use lab.random() or lab.choose(n), take time from timers, and make all state inside the experiment",
            true);

    @Override
    public String toString() {
        return cause + ". " + advice + "." + (replayMayDiffer ? " A replay may differ." : "");
    }
}
