package dev.rmx.handler.internal;

import dev.rmx.devices.Device;
import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.Mailbox;
import org.jspecify.annotations.Nullable;

/** What is made before the Handler's own actor. */
public record HandlerParts(Job job, @Nullable Mailbox input, Mailbox output, Setup setup, Device device) {
    boolean keysWait() {
        return device.canHoldBack() && !setup.overflow;
    }
}
