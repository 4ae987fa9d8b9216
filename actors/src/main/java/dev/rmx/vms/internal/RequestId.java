package dev.rmx.vms.internal;

import dev.rmx.vms.VmsChannel;
import dev.rmx.vms.VmsStatus;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link Ticket} holds.
 *
 * @param refusal why the channel did not take the request; carried here, so that refusals need no room there
 */
public record RequestId(
        VmsChannel channel, long serial, @Nullable VmsStatus refusal) {}
