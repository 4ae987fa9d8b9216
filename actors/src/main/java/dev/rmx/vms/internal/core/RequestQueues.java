package dev.rmx.vms.internal.core;

import java.util.ArrayDeque;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Who gets the terminal next. Half duplex is the same two queues, merged by order of arrival. */
public final class RequestQueues<Q extends RequestQueues.Queued> {
    /** The rule by which a request gets its turn. */
    public enum Turn {
        WRITE,
        BREAKTHROUGH,
        /** A read, or a sense mode. */
        INQUIRY,
        /** A change of mode or of signals. It keeps its order with writes, so it never reaches back to earlier output. */
        CHANGE
    }

    public interface Queued {
        /** Rises in order of arrival. */
        long id();

        Turn turn();
    }

    /** How the read in hand stands toward writes. */
    public enum ReadState {
        NONE,
        /** Active but not started, or without echo. */
        YIELDS,
        HOLDS_WRITES
    }

    private final ArrayDeque<Q> writes = new ArrayDeque<>(2);
    private final ArrayDeque<Q> others = new ArrayDeque<>(2);

    public void add(Q request) {
        (request.turn() == Turn.WRITE || request.turn() == Turn.BREAKTHROUGH ? writes : others).add(request);
    }

    public boolean hasWrites() {
        return !writes.isEmpty();
    }

    /** The write that may begin, given that none is in progress. */
    public @Nullable Q nextWrite(boolean halfDuplex, ReadState read) {
        Q head = writes.peek();
        if (head == null) {
            return null;
        }
        boolean hasTurn = read == ReadState.NONE
                ? isFirst(head, others) || !keepsOrderWithWrites(others.element(), halfDuplex)
                : read == ReadState.YIELDS && !halfDuplex;
        return hasTurn || head.turn() == Turn.BREAKTHROUGH ? writes.remove() : null;
    }

    /** The read or mode request that may begin, given that no read is active. */
    public @Nullable Q nextOther(boolean halfDuplex, boolean writing) {
        Q head = others.peek();
        if (head == null) {
            return null;
        }
        return keepsOrderWithWrites(head, halfDuplex) && (writing || !isFirst(head, writes)) ? null : others.remove();
    }

    private boolean keepsOrderWithWrites(Q other, boolean halfDuplex) {
        return halfDuplex || other.turn() == Turn.CHANGE;
    }

    /** Takes the chosen requests out, and returns them: the writes last. */
    public List<Q> removeIf(Predicate<Q> chosen) {
        List<Q> removed =
                Stream.concat(others.stream(), writes.stream()).filter(chosen).toList();
        others.removeIf(chosen);
        writes.removeIf(chosen);
        return removed;
    }

    private boolean isFirst(Q request, ArrayDeque<Q> rivals) {
        return rivals.isEmpty() || request.id() < rivals.element().id();
    }
}
