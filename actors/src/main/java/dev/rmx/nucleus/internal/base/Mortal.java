package dev.rmx.nucleus.internal.base;

/** An object with no actor of its own, which must itself remember that it has been deleted. */
public abstract class Mortal {
    volatile boolean deleted;

    protected Mortal() {}

    protected final boolean hasBeenReaped() {
        return deleted;
    }
}
