package dev.rmx.lab.internal.sim;

import java.util.List;

/** Decides one schedule. A strategy that wraps another must pass every method on. */
public interface Strategy {
    /**
     * Picks what goes next, by its index. The list is valid only during the call, and has at least one step that is
     * not {@link Channel#isOptional}.
     */
    int choose(List<Channel> choices);

    /** Picks a number from 0 to {@code bound - 1} for the program, in the middle of a step or between two. */
    default int pick(Node chooser, int bound) {
        return 0;
    }

    /** As {@link #pick}, but an exhaustive search need not try each. */
    default int sample(Node chooser, int bound) {
        return pick(chooser, bound);
    }

    /** The step just chosen has run, and so has all that it forced. */
    default void stepped(Footprint footprint) {}

    /** Whether it relies on footprints to leave schedules out, so that they must miss nothing, at some cost in speed. */
    default boolean needsExactFootprints() {
        return false;
    }

    /** Nothing more can run until the script acts or time passes. */
    default void settled() {}
}
