package dev.rmx.lab;

import dev.rmx.lab.internal.trace.Values;
import org.jspecify.annotations.Nullable;

/**
 * One call of a history, from its beginning to its end. Times count the history's beginnings and ends.
 *
 * @param end {@link #OPEN} if it has none, and then it may take effect at any time from its beginning, or never
 */
record Span<S>(
        String client,
        Operation<S, ?> operation,
        int begin,
        int end,
        @Nullable Object result) {
    static final int OPEN = Integer.MAX_VALUE;

    boolean isOpen() {
        return end == OPEN;
    }

    Span<S> opened() {
        return new Span<>(client, operation, begin, OPEN, null);
    }

    @Override
    public String toString() {
        String when = isOpen() ? "from " + begin : begin + " to " + end;
        return Values.escape(client + ": " + operation) + (result == null ? "" : " gave " + Values.show(result)) + " ("
                + when + ")";
    }
}
