package dev.rmx.devices.internal.os;

import akka.actor.ClassicActorSystemProvider;
import akka.io.Inet;
import akka.io.TcpSO;
import akka.stream.javadsl.Flow;
import akka.stream.javadsl.Sink;
import akka.stream.javadsl.Source;
import akka.stream.javadsl.Tcp;
import akka.util.ByteString;
import dev.rmx.devices.internal.Bytes;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/** Accepts TCP clients, up to a limit, and makes a device of each. */
public final class TelnetListener {
    private static final int BACKLOG = 2048;

    /** A client that has closed its sending half gets this long to receive the rest. */
    private static final Duration LINGER = Duration.ofSeconds(2);

    private static final ByteString FULL = Bytes.of("No line is free. Try again later.\r\n");

    private final Tcp.ServerBinding binding;

    private TelnetListener(Tcp.ServerBinding binding) {
        this.binding = binding;
    }

    /**
     * @param raw whether to pass bytes untouched, with no telnet protocol
     * @param accept takes each client's device, on a stream's thread
     */
    public static CompletionStage<TelnetListener> bind(
            ClassicActorSystemProvider system,
            String host,
            int port,
            boolean raw,
            int mostClients,
            Consumer<StreamDevice> accept) {
        AtomicInteger clients = new AtomicInteger();
        List<Inet.SocketOption> options = List.of(TcpSO.tcpNoDelay(true), TcpSO.keepAlive(true));
        Sink<Tcp.IncomingConnection, ?> serve = Sink.foreach(client -> {
            if (clients.incrementAndGet() > mostClients) {
                clients.decrementAndGet();
                client.handleWith(Flow.fromSinkAndSourceCoupled(Sink.ignore(), Source.single(FULL)), system);
            } else {
                StreamDevice device =
                        StreamDevice.run(system, client.flow(), raw ? Codec.RAW : new TelnetCodec(), LINGER);
                device.whenEnded().thenRun(clients::decrementAndGet);
                accept.accept(device);
            }
        });
        return Tcp.get(system)
                .bind(host, port, BACKLOG, options, true, Optional.empty())
                .to(serve)
                .run(system)
                .handle((binding, failure) -> {
                    if (failure != null) {
                        Throwable cause = failure;
                        while (cause.getCause() != null) {
                            cause = cause.getCause();
                        }
                        String problem = "cannot listen on " + host + ":" + port + ": " + cause.getMessage();
                        throw new UncheckedIOException(problem, new IOException(problem, failure));
                    }
                    return new TelnetListener(binding);
                });
    }

    public InetSocketAddress address() {
        return binding.localAddress();
    }

    /** As {@code HOST:PORT}. */
    public String where() {
        String host = address().getAddress().getHostAddress();
        return (host.contains(":") ? "[" + host + "]" : host) + ":" + address().getPort();
    }

    /** Takes no more clients; those that are connected stay. */
    public void stop() {
        binding.unbind();
    }
}
