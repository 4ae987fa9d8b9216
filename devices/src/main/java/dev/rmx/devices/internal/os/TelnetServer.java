package dev.rmx.devices.internal.os;

import akka.actor.ClassicActorSystemProvider;
import akka.io.Inet;
import akka.io.TcpSO;
import akka.japi.function.Function;
import akka.japi.pf.PFBuilder;
import akka.stream.BindFailedException;
import akka.stream.javadsl.Flow;
import akka.stream.javadsl.Sink;
import akka.stream.javadsl.Source;
import akka.stream.javadsl.Tcp;
import akka.util.ByteString;
import dev.rmx.devices.TelnetOptions;
import dev.rmx.devices.internal.Bytes;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.atomic.AtomicInteger;

/** Accepts TCP clients, up to a limit, and makes a device of each. No client has a thread. */
public final class TelnetServer {
    private static final int BACKLOG = 2048;

    /** Telnet's Synch sends one byte of its command as urgent data, which a socket would otherwise leave out. */
    private static final List<Inet.SocketOption> SOCKET_OPTIONS =
            List.of(TcpSO.tcpNoDelay(true), TcpSO.keepAlive(true), TcpSO.oobInline(true));

    private static final ByteString NO_LINE_FREE = Bytes.of("No line is free. Try again later.\r\n");

    private TelnetServer() {}

    /** If the port cannot be bound, both the stream and its value fail with an {@link UncheckedIOException}. */
    public static Source<StreamDevice, CompletionStage<Tcp.ServerBinding>> clients(
            ClassicActorSystemProvider system, String host, int port, TelnetOptions options) {
        if (port < 0 || port > 0xFFFF) {
            throw new IllegalArgumentException("a port is 0 to 65535, not " + port);
        }
        return Tcp.get(system)
                .bind(host, port, BACKLOG, SOCKET_OPTIONS, true, Optional.empty())
                .statefulMapConcat(() -> admission(system, options))
                .mapError(new PFBuilder<Throwable, Throwable>()
                        .match(BindFailedException.class, failure -> cannotListen(host, port, failure))
                        .build())
                .mapMaterializedValue(binding -> binding.exceptionally(failure -> {
                    throw cannotListen(host, port, failure);
                }));
    }

    /** As {@code HOST:PORT}. */
    public static String describe(InetSocketAddress address) {
        String host = address.getAddress().getHostAddress();
        return (host.contains(":") ? "[" + host + "]" : host) + ":" + address.getPort();
    }

    private static Function<Tcp.IncomingConnection, Iterable<StreamDevice>> admission(
            ClassicActorSystemProvider system, TelnetOptions options) {
        AtomicInteger connected = new AtomicInteger();
        return client -> {
            if (connected.get() >= options.maxClients()) {
                client.handleWith(Flow.fromSinkAndSourceCoupled(Sink.ignore(), Source.single(NO_LINE_FREE)), system);
                return List.of();
            }
            connected.incrementAndGet();
            Codec codec = options.isRaw() ? Codec.RAW : new TelnetCodec(options.isControlHAsRubout());
            StreamDevice device = StreamDevice.ofSocket(system, client.flow(), codec);
            device.whenReleased().thenRun(connected::decrementAndGet);
            return List.of(device);
        };
    }

    private static UncheckedIOException cannotListen(String host, int port, Throwable failure) {
        Throwable cause = failure;
        while (cause.getCause() != null) {
            cause = cause.getCause();
        }
        String why = cause.getMessage() == null ? "there is no such address" : cause.getMessage();
        String problem = "cannot listen on " + host + ":" + port + ": " + why;
        return new UncheckedIOException(problem, new IOException(problem, failure));
    }
}
