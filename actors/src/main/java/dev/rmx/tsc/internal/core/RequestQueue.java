package dev.rmx.tsc.internal.core;

import dev.rmx.nucleus.internal.event.Event;
import dev.rmx.terminal.internal.Ledger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A terminal's requests and its lock. Each is listed twice, so that the holder's are found without a search. */
public final class RequestQueue {
    private final Lanes all = new Lanes();
    private final Ledger<TscRequest, Outcome> ledger;
    private final Listener listener;
    private @Nullable TscRequest lockedBy;
    private long newest;
    private long newestAtUnlock;

    RequestQueue(Ledger<TscRequest, Outcome> ledger, Listener listener) {
        this.ledger = ledger;
        this.listener = listener;
    }

    void add(TscRequest request) {
        all.add(request);
        request.connection.requests.add(request);
        newest = request.id();
    }

    void remove(TscRequest request) {
        all.remove(request);
        request.connection.requests.remove(request);
    }

    void serve(TscRequest request, boolean halfDuplex) {
        ledger.serve(request, halfDuplex);
    }

    /** The terminal is about to obey directives of a write or an A$SPECIAL. */
    void directs(TscRequest request) {
        listener.report(terminal -> new Event.IoDirected(terminal, request.id()));
    }

    void finish(TscRequest request, Outcome outcome) {
        remove(request);
        ledger.finish(request, outcome);
    }

    /** The oldest request of the lane that the lock lets through. */
    @Nullable
    TscRequest first(Operation.Lane lane) {
        return letThrough().first(lane);
    }

    /** The oldest that it lets through with directives still ahead. */
    @Nullable
    TscRequest firstDirecting() {
        return letThrough().firstDirecting();
    }

    private Lanes letThrough() {
        return lockedBy == null ? all : lockedBy.connection.requests;
    }

    public @Nullable ConnectionState holder() {
        return lockedBy == null ? null : lockedBy.connection;
    }

    /** The request that took the lock. */
    public @Nullable TscRequest lockedBy() {
        return lockedBy;
    }

    void lock(TscRequest by) {
        if (holder() == null) {
            lockedBy = by;
            listener.report(terminal -> new Event.Locked(terminal, by.connection(), by.caller()));
        }
    }

    void unlock(ConnectionState connection) {
        if (holder() == connection) {
            lockedBy = null;
            newestAtUnlock = newest;
            listener.report(terminal -> new Event.Unlocked(terminal, connection.token));
        }
    }

    /** Whether the lock is what the request waits for. A write with bytes out waits only for the line. */
    public boolean holdsBack(TscRequest request) {
        boolean lockedOut = lockedBy != null && lockedBy.connection != request.connection;
        return lockedOut && !(request.begun && request.lane() == Operation.Lane.OUTPUT && !request.isAtLock());
    }

    /** Whether the connection holds the lock and others wait for it. */
    public boolean holdsOthersUp(ConnectionState connection) {
        return holder() == connection && all.size() > connection.requests.size();
    }

    /** Whether it stood in the queue at the latest unlock. */
    boolean isReleased(TscRequest request) {
        return request.id() <= newestAtUnlock;
    }

    boolean hasOutput() {
        return all.first(Operation.Lane.OUTPUT) != null;
    }

    List<TscRequest> inOrder() {
        return all.inOrder();
    }
}
