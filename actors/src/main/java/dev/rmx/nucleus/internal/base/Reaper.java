package dev.rmx.nucleus.internal.base;

/** Marks a {@link Mortal} as deleted. */
public final class Reaper {
    private Reaper() {}

    public static void reap(Mortal object) {
        object.deleted = true;
    }
}
