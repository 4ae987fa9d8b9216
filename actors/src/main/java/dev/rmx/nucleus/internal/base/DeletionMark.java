package dev.rmx.nucleus.internal.base;

/** The base of an object with no actor of its own, which must itself remember that it has been deleted. */
public abstract class DeletionMark {
    volatile boolean deleted;

    protected DeletionMark() {}

    protected final boolean isMarkedDeleted() {
        return deleted;
    }
}
