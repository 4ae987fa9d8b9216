package dev.rmx.lab.internal.sim;

import dev.rmx.nucleus.internal.event.Observer;

/** Hears of a simulated run as it goes: the objects' events, and the steps between them. */
public interface Watcher extends Observer {
    /** This channel's next letter is about to be delivered. {@code forced} if the strategy had no say. */
    default void onStep(Channel channel, boolean forced, long nanos) {}

    /** A plain actor threw, and nothing supervised it. */
    default void onCrash(Node actor, Throwable cause) {}

    /** For the rest of the run, the program means its actors and tasks to throw this. */
    default void onCrashAllowed(Class<? extends Throwable> kind) {}

    /** A thread outside the simulation sent a message, at a moment that no schedule decides. */
    default void onForeignThread() {}
}
