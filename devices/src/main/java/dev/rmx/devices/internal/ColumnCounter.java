package dev.rmx.devices.internal;

/** Finds the columns of output that passes a byte at a time. In sum it agrees with {@link Encoding#width}. */
public final class ColumnCounter {
    private final Encoding encoding;
    private final Bytes unfinished = new Bytes();

    ColumnCounter(Encoding encoding) {
        this.encoding = encoding;
    }

    /** Returns the columns of the character that this byte completes, and of any that it cuts short; else 0. */
    public int add(int code) {
        if (unfinished.isEmpty() && encoding.length(code) == 1) {
            return 1;
        }
        int columns = encoding.isContinuation(code) ? 0 : takeColumns();
        unfinished.add(code);
        return encoding.missing(unfinished, unfinished.size()) > 0 ? columns : columns + takeColumns();
    }

    private int takeColumns() {
        int columns = encoding.width(unfinished, 0, unfinished.size());
        unfinished.clear();
        return columns;
    }
}
