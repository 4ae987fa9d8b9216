package dev.rmx.devices.internal.os;

import akka.actor.ClassicActorSystemProvider;
import akka.util.ByteString;
import dev.rmx.devices.Device;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A line that outlives its callers: one telnet client at a time is its carrier. With none, output goes nowhere. */
public final class DialUpDevice implements Device {
    private static final Logger LOG = LoggerFactory.getLogger(DialUpDevice.class);

    private final CompletableFuture<Port> port = new CompletableFuture<>();
    private final AtomicReference<@Nullable StreamDevice> caller = new AtomicReference<>();
    private final CompletionStage<TelnetListener> listener;
    private boolean hadDtr;

    public DialUpDevice(ClassicActorSystemProvider system, String host, int tcpPort) {
        listener = TelnetListener.bind(
                system, host, tcpPort, false, 1, client -> port.thenAccept(line -> answer(client, line)));
        listener.thenAccept(bound -> LOG.info("a terminal is listening on {}", bound.where()));
    }

    /** Completes once the port is bound, or fails with the reason why it cannot be. */
    public CompletionStage<TelnetListener> listener() {
        return listener;
    }

    private void answer(StreamDevice client, Port line) {
        client.open(new Port() {
            @Override
            public void received(ByteString bytes) {
                line.received(bytes);
            }

            @Override
            public void drained() {
                line.drained();
            }

            @Override
            public void signals(boolean carrier, boolean dataSetReady, boolean ring) {
                // Only now is the client ready for output.
                caller.set(client);
                line.signals(carrier, dataSetReady, ring);
            }

            @Override
            public void endOfInput() {
                client.close();
            }

            @Override
            public void hangUp() {
                if (caller.compareAndSet(client, null)) {
                    line.signals(false, false, false);
                }
            }
        });
    }

    @Override
    public boolean canHoldBack() {
        return true;
    }

    @Override
    public void open(Port line) {
        port.complete(line);
    }

    @Override
    public boolean transmit(ByteString bytes) {
        StreamDevice client = caller.get();
        if (client == null) {
            return true;
        }
        // If the client goes before the bytes do, they are as gone as they will ever be.
        client.transmit(bytes, () -> port.join().drained());
        return false;
    }

    @Override
    public void readyForInput() {
        Optional.ofNullable(caller.get()).ifPresent(StreamDevice::readyForInput);
    }

    /** Dropping Data Terminal Ready puts the phone down. */
    @Override
    public void signal(boolean dtr, boolean rts) {
        if (hadDtr && !dtr) {
            Optional.ofNullable(caller.get()).ifPresent(StreamDevice::close);
        }
        hadDtr = dtr;
    }

    @Override
    public void close() {
        listener.thenAccept(TelnetListener::stop);
        Optional.ofNullable(caller.get()).ifPresent(StreamDevice::close);
    }
}
