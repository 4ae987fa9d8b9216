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

    public static final OutOfReach UNSEEDED = new OutOfReach(
            "the program draws random numbers from new Random() or Math.random()",
            "Use lab.random() or lab.choose(n)",
            true);

    public static final OutOfReach RANDOM = new OutOfReach(
            "lab.random(), or a choice as wide, has too many values to try each, so schedules were sampled",
            "For an exhaustive search, use lab.choose(n) with a small n",
            false);

    static final OutOfReach THREAD_RANDOM = new OutOfReach(
            "an actor draws from ThreadLocalRandom, as a random router does, and gets the same numbers in every schedule",
            "Use lab.random() or lab.choose(n), or another way to route",
            false);

    static final OutOfReach LATE_SUBSCRIPTION = new OutOfReach(
            "an actor sends a message and then subscribes on the classic event stream, in one step, so the search cannot"
                    + " put an event between the two as a real run can",
            "Subscribe before sending",
            false);

    static final OutOfReach BLOCKING = new OutOfReach(
            "the program blocks on a future, so what that waits for ran on another thread, at a moment that the search does not choose",
            "Use lab.await in the experiment, and pipeToSelf in an actor",
            true);

    static OutOfReach otherThread(String pool) {
        return new OutOfReach(
                "a thread outside the simulation (" + pool
                        + ") acted on the run, at moments that the search does not choose",
                "Give that work to a dispatcher of the system, or to CompletableFuture's default executor",
                true);
    }

    static OutOfReach wallClock(String operator) {
        return new OutOfReach(
                "the stream operator " + operator
                        + " reads the wall clock, which virtual time does not move, so it may act"
                        + " later here than it would, or never",
                "Leave it out of the test, or build it on ticks or timers",
                true);
    }

    /** A schedule failed before the search knew to wait for another thread, and none has failed since. */
    public static OutOfReach failedInHaste(Verdict.Failure failure) {
        return new OutOfReach(
                "a schedule that did not wait for what runs outside the simulation failed with \""
                        + failure.problem().lines().findFirst().orElse("") + "\", and none that waited did",
                "That failure is real only if the program must not rely on such work being quick",
                true);
    }

    @Override
    public String toString() {
        return cause + ". " + advice + "." + (replayMayDiffer ? " A replay may differ." : "");
    }
}
