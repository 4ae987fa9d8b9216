package dev.rmx.terminal.internal;

import dev.rmx.devices.Device;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Job;
import dev.rmx.terminal.Terminal;

/** A driver with its settings chosen. */
@FunctionalInterface
public interface TerminalFactory {
    /** The call that makes such a terminal on the device. */
    Call<? extends Terminal> create(Job job, String name, Device device);
}
