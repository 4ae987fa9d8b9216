package dev.rmx.lab.internal.sim;

import java.util.List;

/** Decides one schedule. */
public interface Strategy {
    /** Picks what goes next, by its index. The list is never empty, and is valid only during the call. */
    int choose(List<Channel> choices);

    /** The step just chosen has run. It used these: its receiver, and whatever else was touched. */
    default void stepped(List<Object> footprint) {}

    /** Nothing more can run until the script acts or time passes. */
    default void settled() {}
}
