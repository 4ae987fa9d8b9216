package dev.rmx.vms;

import static java.util.Objects.requireNonNull;

import dev.rmx.vms.internal.Ranges;
import java.time.Duration;

/**
 * The network between the two halves of SET HOST.
 *
 * @param delay each way
 * @param buffer how many bytes of output CTDRIVER holds, and calls written, before it makes writers wait
 * @param synchronizes whether, after an abort key, RTPAD shows nothing until CTDRIVER has heard of it
 */
public record HostLink(Duration delay, int buffer, boolean synchronizes) {
    public HostLink {
        requireNonNull(delay, "delay");
        Ranges.check("a link's delay", delay, Duration.ofHours(1));
        Ranges.check("a link's buffer", buffer, 1, 0xFFFF);
    }

    /** A link that synchronizes, with a buffer of 1,024 bytes. */
    public static HostLink of(Duration delay) {
        requireNonNull(delay, "delay");
        return new HostLink(delay, 1024, true);
    }
}
