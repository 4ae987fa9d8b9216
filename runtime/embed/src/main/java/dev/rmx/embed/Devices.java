package dev.rmx.embed;

import static java.util.Objects.requireNonNull;

import akka.actor.ClassicActorSystemProvider;
import akka.stream.javadsl.Flow;
import akka.stream.javadsl.Source;
import akka.stream.javadsl.Tcp;
import akka.util.ByteString;
import dev.rmx.devices.Device;
import dev.rmx.devices.TelnetOptions;
import dev.rmx.devices.internal.os.StreamDevice;
import dev.rmx.devices.internal.os.TelnetServer;
import dev.rmx.embed.internal.LineSpec;
import java.net.InetSocketAddress;
import java.util.concurrent.CompletionStage;

/** Real lines for terminals. Give each device to one terminal, which closes it when it goes. */
public final class Devices {
    private Devices() {}

    /**
     * Runs a flow as a line: the terminal's output goes into it, and what it emits is typed. If it fails or cancels,
     * the line is lost; if it only stops emitting, the line is lost when a read wants one more key.
     */
    public static Device fromFlow(ClassicActorSystemProvider system, Flow<ByteString, ByteString, ?> flow) {
        return StreamDevice.ofFlow(requireNonNull(system, "system"), requireNonNull(flow, "flow"));
    }

    /** A line that one telnet client at a time can call. Connecting and leaving are carrier on and off. */
    public static CompletionStage<Device> telnet(ClassicActorSystemProvider system, String host, int port) {
        return LineSpec.dialUp(requireNonNull(system, "system"), requireNonNull(host, "host"), port);
    }

    /**
     * A device for each telnet client, which needs no thread. Running the source binds the port, 0 meaning any free
     * one, and yields the address; if it cannot, both fail with an {@link java.io.UncheckedIOException}. Cancelling
     * frees the port, and leaves connected clients as they are. To turn a client away, close its device.
     */
    public static Source<Device, CompletionStage<InetSocketAddress>> telnetServer(
            ClassicActorSystemProvider system, String host, int port) {
        return telnetServer(system, host, port, TelnetOptions.DEFAULT);
    }

    /** {@link #telnetServer(ClassicActorSystemProvider, String, int)}, with options such as a limit on clients. */
    public static Source<Device, CompletionStage<InetSocketAddress>> telnetServer(
            ClassicActorSystemProvider system, String host, int port, TelnetOptions options) {
        return Source.upcast(TelnetServer.clients(
                        requireNonNull(system, "system"),
                        requireNonNull(host, "host"),
                        port,
                        requireNonNull(options, "options"))
                .mapMaterializedValue(binding -> binding.thenApply(Tcp.ServerBinding::localAddress)));
    }

    /** The process's own terminal, in raw mode until it is closed. It needs JLine's terminal and JNI jars. */
    public static Device console() {
        return LineSpec.console(false);
    }

    /**
     * A serial port, such as {@code /dev/ttyUSB0}. It needs jSerialComm.
     *
     * @throws java.io.UncheckedIOException if it cannot be opened
     */
    public static Device serial(String path) {
        return LineSpec.serial(requireNonNull(path, "path"));
    }
}
