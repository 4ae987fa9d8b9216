package dev.rmx.tsc.internal.core;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A terminal's requests and its lock. Each is listed twice, so that the holder's are found without a search. */
public final class RequestQueue {
    private final Lanes all = new Lanes();
    private @Nullable Session holder;
    private long newest;
    private long newestAtUnlock;

    void add(Io io) {
        all.add(io);
        io.session.requests.add(io);
        newest = io.id;
    }

    void remove(Io io) {
        all.remove(io);
        io.session.requests.remove(io);
    }

    /** The oldest request of the lane that the lock lets through. */
    @Nullable
    Io first(Io.Lane lane) {
        return (holder == null ? all : holder.requests).first(lane);
    }

    public @Nullable Session holder() {
        return holder;
    }

    void lock(Session session) {
        holder = session;
    }

    void unlock() {
        holder = null;
        newestAtUnlock = newest;
    }

    boolean locksOut(Session session) {
        return holder != null && holder != session;
    }

    /** Whether the lock is what the request waits for. A write with bytes out waits only for the line. */
    public boolean holdsBack(Io io) {
        return locksOut(io.session) && !(io.begun && io.kind.lane == Io.Lane.OUTPUT && !io.isAtLock());
    }

    /** Whether the session holds the lock and others wait for it. */
    public boolean holdsOthersUp(Session session) {
        return holder == session && all.size() > session.requests.size();
    }

    boolean wasQueuedAtUnlock(Io io) {
        return io.id <= newestAtUnlock;
    }

    boolean hasOutput() {
        return all.first(Io.Lane.OUTPUT) != null;
    }

    List<Io> inOrder() {
        return all.inOrder();
    }
}
