package dev.rmx.tsc;

import akka.Done;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Request;
import org.jspecify.annotations.Nullable;

/** What connections ask of their terminal on their own behalf. */
sealed interface Wiring extends Call<Done> {
    record Enrol(
            TscTerminal target,
            TscConnection connection,
            @Nullable DeviceConnection device,
            @Nullable Opening opening) implements Wiring {}

    record Leave(TscTerminal target, TscConnection connection) implements Wiring {}

    record Cancel(TscTerminal target, Request request) implements Wiring {}

    record Attach(TscTerminal target, DeviceConnection device) implements Wiring {}

    record Detach(TscTerminal target, DeviceConnection device, boolean hard) implements Wiring {}
}
