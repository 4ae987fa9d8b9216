package dev.rmx.nucleus.internal.base;

/** Sets a {@link DeletionMark}. A method of the mark itself would be part of its subclasses' public API. */
public final class DeletionMarks {
    private DeletionMarks() {}

    public static void set(DeletionMark object) {
        object.deleted = true;
    }
}
