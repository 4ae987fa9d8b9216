package dev.rmx.terminal.internal;

import dev.rmx.nucleus.ObjectState;
import dev.rmx.nucleus.Token;
import dev.rmx.nucleus.internal.event.Event;
import dev.rmx.nucleus.internal.event.Observer;
import dev.rmx.nucleus.internal.object.Kernel;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Takes a terminal's requests in and out, so that each is counted, reported, answered and released exactly once. */
public final class Ledger<Q extends IoRequest<R>, R> {
    private final Token terminal;
    private final @Nullable Observer observer;
    private final Function<R, String> statusName;
    private final QueueLimits limits;
    private final QueueLimits reserve;
    private final Set<Q> unfinished = new LinkedHashSet<>(2);
    private long lastId;

    public Ledger(Token terminal, Kernel kernel, Function<R, String> statusName) {
        this.terminal = terminal;
        this.observer = kernel.observer();
        this.statusName = statusName;
        this.limits = new QueueLimits(kernel.settings());
        this.reserve = new QueueLimits(kernel.settings());
    }

    /** Returns false if the terminal is at {@code rmx.limits}; the driver must then refuse the request itself. */
    public boolean admit(Q request) {
        return admit(request, limits);
    }

    /** Admits, from as much room again, a request that those who fill the queue are waiting for. */
    public boolean admitToReserve(Q request) {
        return admit(request, reserve);
    }

    private boolean admit(Q request, QueueLimits room) {
        if (!room.admit(request.size())) {
            return false;
        }
        request.countedIn = room;
        admitUncounted(request);
        return true;
    }

    /** Admits a request that ends at once, or whose kind is limited elsewhere. */
    public void admitUncounted(Q request) {
        request.id = ++lastId;
        unfinished.add(request);
        if (observer != null) {
            observer.on(
                    new Event.IoQueued(terminal, request.id, request.connection(), request.caller(), request.kind()));
        }
    }

    public String whyFull() {
        return limits.explain();
    }

    /** The driver begins the request, or goes on with one that it had set aside. */
    public void serve(Q request) {
        serve(request, false);
    }

    /** @param halfDuplex whether it had to wait for all earlier reads and writes */
    public void serve(Q request, boolean halfDuplex) {
        if (observer != null) {
            observer.on(new Event.IoServed(terminal, request.id, halfDuplex));
        }
    }

    /** Does nothing to a request that has already ended. */
    public void finish(Q request, R outcome) {
        if (unfinished.remove(request)) {
            request.done = true;
            if (request.countedIn != null) {
                request.countedIn.release(request.size());
            }
            if (observer != null) {
                observer.on(new Event.IoDone(terminal, request.id, statusName.apply(outcome)));
            }
            request.answer.accept(outcome);
        }
    }

    public void finishAll(R outcome) {
        unfinished().forEach(request -> finish(request, outcome));
    }

    /** A copy, in order of arrival. */
    public List<Q> unfinished() {
        return List.copyOf(unfinished);
    }

    /** @param waitsFor completes "waits for ... at the terminal" */
    public List<ObjectState.Waiter> waiters(Function<Q, String> waitsFor) {
        return unfinished.stream()
                .map(each ->
                        new ObjectState.Waiter(each.caller(), waitsFor.apply(each) + " at " + terminal.name(), false))
                .toList();
    }
}
