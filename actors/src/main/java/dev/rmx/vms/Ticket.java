package dev.rmx.vms;

import org.jspecify.annotations.Nullable;

/** Stands for a queued request until {@link VmsChannel#synch} collects its result, or its AST is delivered. */
public final class Ticket {
    final VmsChannel channel;
    final long serial;

    /** Why the channel did not take the request. The ticket carries it, so that refusals need no room there. */
    final @Nullable VmsStatus refusal;

    Ticket(VmsChannel channel, long serial, @Nullable VmsStatus refusal) {
        this.channel = channel;
        this.serial = serial;
        this.refusal = refusal;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Ticket ticket && ticket.serial == serial && ticket.channel.equals(channel);
    }

    @Override
    public int hashCode() {
        return 31 * channel.hashCode() + Long.hashCode(serial);
    }

    @Override
    public String toString() {
        return "request " + serial + " of " + channel.name();
    }
}
