package dev.rmx.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import akka.actor.typed.ActorSystem;
import akka.actor.typed.javadsl.Behaviors;
import akka.stream.javadsl.Keep;
import akka.stream.javadsl.Sink;
import akka.util.ByteString;
import dev.rmx.devices.Device;
import dev.rmx.devices.LineSettings;
import dev.rmx.devices.MemoryDevice;
import dev.rmx.embed.Devices;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.HexFormat;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

/** The devices of {@link Devices#telnetServer}, between a real socket and a port that takes notes. */
class TelnetServerTest {
    private static final ActorSystem<Void> SYSTEM = ActorSystem.create(Behaviors.empty(), "telnet");
    private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

    private final CompletableFuture<Device> firstClient = new CompletableFuture<>();

    private record Notes(BlockingQueue<String> heard) implements Device.Port {
        Notes() {
            this(new LinkedBlockingQueue<>());
        }

        String next() throws InterruptedException {
            return heard.poll(60, TimeUnit.SECONDS);
        }

        @Override
        public void received(ByteString bytes) {
            heard.add(bytes.utf8String());
        }

        @Override
        public void resized(int columns, int rows) {
            heard.add(columns + "x" + rows);
        }

        @Override
        public void drained() {}

        @Override
        public void signals(boolean carrier, boolean dataSetReady, boolean ring) {}

        @Override
        public void endOfInput() {
            heard.add("end of input");
        }

        @Override
        public void hangUp() {
            heard.add("hang-up");
        }
    }

    @AfterAll
    static void stop() {
        SYSTEM.terminate();
    }

    private static <T> T get(CompletionStage<T> stage) {
        return stage.toCompletableFuture().orTimeout(60, TimeUnit.SECONDS).join();
    }

    private Socket connect() throws IOException {
        return new Socket(
                LOOPBACK,
                get(Devices.telnetServer(SYSTEM, "127.0.0.1", 0)
                                .take(1)
                                .to(Sink.foreach(firstClient::complete))
                                .run(SYSTEM))
                        .getPort());
    }

    private static void send(Socket client, String hex) throws IOException {
        client.getOutputStream().write(HexFormat.of().parseHex(hex));
    }

    @Test
    void cancellingFreesThePortAndKeepsTheClientWithItsSizeAndKeys() throws Exception {
        try (Socket client = connect()) {
            send(client, "fffb1ffffa1f0028000afff0" + "6869");
            await().atMost(Duration.ofSeconds(60)).ignoreExceptions().until(() -> {
                new ServerSocket(client.getPort(), 1, LOOPBACK).close();
                return true;
            });
            Notes notes = new Notes();
            get(firstClient).open(notes);
            assertThat(notes.next()).isEqualTo("40x10");
            assertThat(notes.next()).isEqualTo("hi");
        }
    }

    @Test
    void synchTypesNothingAndEatsNoKeyWhicheverOfItsBytesIsUrgent() throws Exception {
        try (Socket client = connect()) {
            Notes notes = new Notes();
            Device device = get(firstClient);
            device.open(notes);
            send(client, "61");
            assertThat(notes.next()).isEqualTo("a");
            device.readyForInput();
            client.sendUrgentData(0xFF);
            send(client, "f262");
            assertThat(notes.next()).isEqualTo("b");
            device.readyForInput();
            send(client, "ff");
            client.sendUrgentData(0xF2);
            send(client, "63");
            assertThat(notes.next()).isEqualTo("c");
        }
    }

    @Test
    void aClientThatLeavesBeforeItHasATerminalIsReleased() throws IOException {
        Socket client = connect();
        Device device = get(firstClient);
        client.setSoLinger(true, 0);
        client.close();
        assertThat(device.whenReleased()).succeedsWithin(Duration.ofSeconds(60));
    }

    @Test
    void aClientThatLeavesWhileItIsHeldBackIsNoticed() throws Exception {
        Notes notes = new Notes();
        try (Socket client = connect()) {
            get(firstClient).open(notes);
            send(client, "61");
            assertThat(notes.next()).isEqualTo("a");
            client.setSoLinger(true, 0);
        }
        assertThat(notes.next()).isEqualTo("hang-up");
    }

    @Test
    void aPortInUseFailsBothTheAddressAndTheStream() throws IOException {
        try (ServerSocket taken = new ServerSocket(0, 1, LOOPBACK)) {
            var running = Devices.telnetServer(SYSTEM, "127.0.0.1", taken.getLocalPort())
                    .toMat(Sink.ignore(), Keep.both())
                    .run(SYSTEM);
            for (CompletionStage<?> stage : new CompletionStage<?>[] {running.first(), running.second()}) {
                assertThatThrownBy(() -> get(stage))
                        .cause()
                        .isInstanceOf(UncheckedIOException.class)
                        .hasMessageStartingWith("cannot listen on 127.0.0.1:" + taken.getLocalPort());
            }
        }
    }

    @Test
    void aBadArgumentIsNamedWhereItIsGiven() {
        Map<String, ThrowingCallable> nulls = Map.of(
                "system", () -> Devices.telnet(null, "127.0.0.1", 0),
                "host", () -> Devices.telnetServer(SYSTEM, null, 0),
                "options", () -> Devices.telnetServer(SYSTEM, "127.0.0.1", 0, null),
                "flow", () -> Devices.fromFlow(SYSTEM, null),
                "path", () -> Devices.serial(null),
                "display", () -> new MemoryDevice(null),
                "keys", () -> new MemoryDevice(bytes -> {}).type(null),
                "parity", () -> new LineSettings(0, 8, null));
        nulls.forEach((name, call) ->
                assertThatNullPointerException().isThrownBy(call).withMessage(name));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Devices.telnetServer(SYSTEM, "127.0.0.1", 65_536))
                .withMessage("a port is 0 to 65535, not 65536");
    }
}
