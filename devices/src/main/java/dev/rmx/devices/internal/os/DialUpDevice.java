package dev.rmx.devices.internal.os;

import static java.util.Objects.requireNonNull;

import akka.Done;
import akka.actor.ClassicActorSystemProvider;
import akka.stream.javadsl.Sink;
import akka.stream.javadsl.Tcp;
import akka.util.ByteString;
import dev.rmx.devices.Device;
import dev.rmx.devices.TelnetOptions;
import java.net.InetSocketAddress;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A line that outlives its clients: one telnet client at a time is its carrier. With none, output goes nowhere. The
 * line's actor and the clients' streams both call it, so its state is kept under its monitor.
 */
public final class DialUpDevice implements Device {
    private static final Logger LOG = LoggerFactory.getLogger(DialUpDevice.class);

    private final CompletableFuture<Done> released = new CompletableFuture<>();
    private final CompletionStage<Tcp.ServerBinding> binding;
    private @Nullable Port line;
    private @Nullable StreamDevice client;
    private boolean lineHasRoom = true;
    private boolean owesDrained;
    private boolean hadDtr;
    private boolean closed;

    public DialUpDevice(ClassicActorSystemProvider system, String host, int port) {
        binding = TelnetServer.clients(system, host, port, TelnetOptions.DEFAULT.withMaxClients(1))
                .to(Sink.foreach(this::accept))
                .run(system);
        address().thenAccept(bound -> LOG.info("a terminal is listening on {}", TelnetServer.describe(bound)));
    }

    /** Completes once the port is bound, or fails with the reason why it cannot be. */
    public CompletionStage<InetSocketAddress> address() {
        return binding.thenApply(Tcp.ServerBinding::localAddress);
    }

    private synchronized void accept(StreamDevice next) {
        if (closed) {
            next.close();
            return;
        }
        if (client != null) {
            // The server has seen the last client go before its hang-up has reached us.
            left(client);
        }
        client = next;
        attachClient();
    }

    private void attachClient() {
        StreamDevice current = client;
        if (line != null && current != null) {
            current.attach(new ClientPort(current, line));
            if (lineHasRoom) {
                current.readyForInput();
            }
        }
    }

    private synchronized void left(StreamDevice gone) {
        if (client == gone) {
            // Bytes that the client never took are as gone as they will ever be.
            drained(gone);
            client = null;
            if (line != null) {
                line.signals(false, false, false);
            }
        }
    }

    private synchronized void drained(StreamDevice from) {
        if (client == from && owesDrained) {
            owesDrained = false;
            requireNonNull(line).drained();
        }
    }

    @Override
    public boolean canHoldBack() {
        return true;
    }

    @Override
    public synchronized void open(Port port) {
        line = requireNonNull(port, "port");
        attachClient();
    }

    @Override
    public synchronized boolean transmit(ByteString bytes) {
        owesDrained = client != null && !client.transmit(bytes);
        return !owesDrained;
    }

    @Override
    public synchronized void readyForInput() {
        lineHasRoom = true;
        if (client != null) {
            client.readyForInput();
        }
    }

    /** Dropping Data Terminal Ready disconnects the client. */
    @Override
    public synchronized void signal(boolean dtr, boolean rts) {
        if (hadDtr && !dtr && client != null) {
            client.close();
        }
        hadDtr = dtr;
    }

    @Override
    public synchronized void close() {
        closed = true;
        CompletionStage<?> unbound = binding.thenCompose(Tcp.ServerBinding::unbind);
        if (client != null) {
            client.close();
            unbound = unbound.thenCombine(client.whenReleased(), (port, socket) -> socket);
        }
        unbound.whenComplete((done, failure) -> released.complete(Done.done()));
    }

    @Override
    public CompletionStage<Done> whenReleased() {
        return released.copy();
    }

    /** Passes one client's reports to the line, with its leaving as a loss of carrier. */
    private final class ClientPort implements Port {
        private final StreamDevice from;
        private final Port to;

        ClientPort(StreamDevice from, Port to) {
            this.from = from;
            this.to = to;
        }

        @Override
        public void received(ByteString bytes) {
            synchronized (DialUpDevice.this) {
                lineHasRoom = false;
                to.received(bytes);
            }
        }

        @Override
        public void drained() {
            DialUpDevice.this.drained(from);
        }

        @Override
        public void signals(boolean carrier, boolean dataSetReady, boolean ring) {
            to.signals(carrier, dataSetReady, ring);
        }

        @Override
        public void resized(int columns, int rows) {
            to.resized(columns, rows);
        }

        @Override
        public void endOfInput() {
            from.close();
        }

        @Override
        public void hangUp() {
            left(from);
        }
    }
}
