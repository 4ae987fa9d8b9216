package dev.rmx.vms;

import java.util.ArrayDeque;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Who gets the terminal next. Half duplex is the same two queues, merged by order of arrival. */
final class RequestQueues {
    /** How the read in hand stands toward writes. */
    enum ReadState {
        NONE,
        /** Active but not started, or without echo. */
        YIELDS,
        HOLDS_WRITES
    }

    private final ArrayDeque<Packet> writes = new ArrayDeque<>(2);
    private final ArrayDeque<Packet> others = new ArrayDeque<>(2);

    void add(Packet packet) {
        (packet.isWrite() ? writes : others).add(packet);
    }

    boolean hasWrites() {
        return !writes.isEmpty();
    }

    /** The write that may begin, given that none is in progress. */
    @Nullable
    Packet nextWrite(boolean halfDuplex, ReadState read) {
        Packet head = writes.peek();
        if (head == null) {
            return null;
        }
        boolean hasTurn = read == ReadState.NONE
                ? isFirst(head, others) || !keepsOrderWithWrites(others.element(), halfDuplex)
                : read == ReadState.YIELDS && !halfDuplex;
        return hasTurn || ((Write) head.function()).has(Write.Modifier.BREAKTHRU) ? writes.remove() : null;
    }

    /** The read or mode request that may begin, given that no read is active. */
    @Nullable
    Packet nextOther(boolean halfDuplex, boolean writing) {
        Packet head = others.peek();
        if (head == null) {
            return null;
        }
        return keepsOrderWithWrites(head, halfDuplex) && (writing || !isFirst(head, writes)) ? null : others.remove();
    }

    /** A change of mode or of signals always does, so that it never reaches back to earlier output. */
    private static boolean keepsOrderWithWrites(Packet other, boolean halfDuplex) {
        return halfDuplex || !(other.isRead() || other.function() instanceof LineFunction.SenseMode);
    }

    void finishIf(Ledger ledger, Predicate<Packet> chosen, VmsStatus status) {
        ledger.finishIf(others, chosen, status);
        ledger.finishIf(writes, chosen, status);
    }

    private static boolean isFirst(Packet packet, ArrayDeque<Packet> rivals) {
        return rivals.isEmpty() || packet.id() < rivals.element().id();
    }
}
