package dev.rmx.devices.internal;

import static java.util.Objects.requireNonNull;

import akka.actor.CoordinatedShutdown;
import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.util.ByteString;
import dev.rmx.devices.Device;
import java.time.Duration;

/** Turns a device's reports, from any thread, into messages to its line. */
public record DevicePort(ActorRef<LineCommand> line, ActorSystem<?> system) implements Device.Port {
    private static final int LARGEST_SIZE = 0xFFFF;
    private static final Duration USUAL_SHUTDOWN = Duration.ofSeconds(5);

    /** How long after the JVM has begun to exit the port's line may still be sending. */
    public static Duration timeToShutDown(Device.Port port) {
        return port instanceof DevicePort own
                        && own.system
                                .settings()
                                .config()
                                .getBoolean("akka.coordinated-shutdown.run-by-jvm-shutdown-hook")
                ? Duration.ofNanos(
                        CoordinatedShutdown.get(own.system).totalTimeout().toNanos())
                : USUAL_SHUTDOWN;
    }

    @Override
    public void received(ByteString bytes) {
        line.tell(new LineCommand.Receive(requireNonNull(bytes, "bytes")));
    }

    @Override
    public void drained() {
        line.tell(new LineCommand.Drained());
    }

    @Override
    public void signals(boolean carrier, boolean dataSetReady, boolean ring) {
        line.tell(new LineCommand.Signals(new LineEvent.Signals(carrier, dataSetReady, ring)));
    }

    @Override
    public void resized(int columns, int rows) {
        if (columns > 0 && rows > 0) {
            line.tell(new LineCommand.Resize(
                    new LineEvent.Resized(Math.min(columns, LARGEST_SIZE), Math.min(rows, LARGEST_SIZE))));
        }
    }

    @Override
    public void endOfInput() {
        line.tell(new LineCommand.EndOfInput());
    }

    @Override
    public void hangUp() {
        line.tell(new LineCommand.HangUp(LineEvent.Lost.HUNG_UP));
    }
}
