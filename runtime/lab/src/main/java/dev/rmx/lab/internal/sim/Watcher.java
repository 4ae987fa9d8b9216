package dev.rmx.lab.internal.sim;

import dev.rmx.nucleus.internal.event.Observer;

/** Hears of a simulated run as it goes: the objects' events, and the steps between them. */
public interface Watcher extends Observer {
    /** This step, or fault, is about to be taken. {@code forced} if the strategy had no say. */
    default void onStep(Channel channel, boolean forced, long nanos) {}

    /** A chosen step has run, and so has all that it forced. */
    default void onStepped(Footprint footprint) {}

    /** The program was given this number, of those from 0 to {@code bound - 1}. */
    default void onPick(Node chooser, int value, int bound) {}

    /** A message of the current step could not be delivered. */
    default void onDeadLetter(Object message, String recipient) {}

    default void onUnhandled(Object message, Node actor) {}

    /** A plain actor threw, and nothing supervised it. */
    default void onCrash(Node actor, Throwable cause) {}

    /** For the rest of the run, the program means its actors and tasks to throw this. */
    default void onCrashAllowed(Class<? extends Throwable> kind) {}

    /** Whether the run should look for {@link Observations#remoteOrder}, which slows it. */
    default boolean tracesOrder() {
        return false;
    }
}
