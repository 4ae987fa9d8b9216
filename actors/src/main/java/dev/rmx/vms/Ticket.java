package dev.rmx.vms;

import dev.rmx.vms.internal.RequestId;

/** Stands for a queued request until {@link VmsChannel#synch} collects its result, or its AST is delivered. */
public final class Ticket {
    final RequestId id;

    Ticket(RequestId id) {
        this.id = id;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Ticket ticket && ticket.id.equals(id);
    }

    @Override
    public int hashCode() {
        return id.hashCode();
    }

    @Override
    public String toString() {
        return "request " + id.serial() + " of " + id.channel().name();
    }
}
