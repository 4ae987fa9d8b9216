package dev.rmx.tsc.internal;

import akka.Done;
import dev.rmx.nucleus.Call;
import dev.rmx.tsc.DeviceConnection;
import dev.rmx.tsc.TscConnection;
import dev.rmx.tsc.TscTerminal;
import org.jspecify.annotations.Nullable;

/** How connections and device connections come and go at their terminal. */
sealed interface Registration extends Call<Done> {
    record Enrol(
            TscTerminal target,
            TscConnection connection,
            @Nullable DeviceConnection device,
            @Nullable Opening opening) implements Registration {}

    record Leave(TscTerminal target, TscConnection connection) implements Registration {}

    record Attach(TscTerminal target, DeviceConnection device) implements Registration {}

    record Detach(TscTerminal target, DeviceConnection device, boolean hard) implements Registration {}
}
