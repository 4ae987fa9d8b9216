package dev.rmx.embed;

import akka.actor.ClassicActorSystemProvider;
import akka.stream.javadsl.Flow;
import akka.util.ByteString;
import dev.rmx.devices.Device;
import dev.rmx.devices.internal.os.Codec;
import dev.rmx.devices.internal.os.DialUpDevice;
import dev.rmx.devices.internal.os.StreamDevice;
import dev.rmx.embed.internal.LineSpec;
import java.util.concurrent.CompletionStage;

/** Real lines for terminals. Give each device to one terminal, which closes it when it goes. */
public final class Devices {
    private Devices() {}

    /**
     * Runs a flow as a line: the terminal's output goes into it, and what it emits is typed. If it fails or cancels,
     * the line is lost; if it only stops emitting, the line is lost when a read wants one more key.
     */
    public static Device fromFlow(ClassicActorSystemProvider system, Flow<ByteString, ByteString, ?> flow) {
        return StreamDevice.run(system, flow, Codec.RAW, null);
    }

    /** A line that one telnet client at a time can call. Connecting and leaving are carrier on and off. */
    public static CompletionStage<Device> telnet(ClassicActorSystemProvider system, String host, int port) {
        DialUpDevice device = new DialUpDevice(system, host, port);
        return device.listener().thenApply(bound -> device);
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
        return LineSpec.serial(path);
    }
}
