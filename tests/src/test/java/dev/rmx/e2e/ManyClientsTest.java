package dev.rmx.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * A server with a heap of 256 MiB, a few clients that flood it and never read, and many ordinary ones. It prints what
 * it measures; the system properties below make it the measurement in docs/devices.md.
 */
class ManyClientsTest {
    private static final int CLIENTS = Math.min(Integer.getInteger("rmx.clients", 200), 10_000);
    private static final int NEVER_READING = Math.min(Integer.getInteger("rmx.never-reading", 4), 100);
    private static final int ROUND_TRIPS = 9;

    /** Fewer than the server's backlog connect at once, so that none waits for a retransmission. */
    private static final int BATCH = 500;

    private final List<AutoCloseable> sockets = new ArrayList<>();

    @TempDir
    Path folder;

    static Stream<String> servers() {
        return Stream.of(System.getProperty("rmx.servers", "chat").split(",", -1));
    }

    @AfterEach
    void disconnect() throws Exception {
        for (AutoCloseable socket : sockets) {
            socket.close();
        }
    }

    private Process start(String server) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Project.JAVA,
                "-Xmx256m",
                "-XX:+UseSerialGC",
                "-XX:ActiveProcessorCount=2",
                "-XX:+ExitOnOutOfMemoryError"));
        if (server.equals("chat")) {
            String source = Project.ROOT
                    .resolve("examples/embedding/src/main/java/example/ChatRoom.java")
                    .toString();
            assertThat(ToolProvider.getSystemJavaCompiler()
                            .run(null, null, null, "-proc:none", "-cp", Project.JAR, "-d", folder.toString(), source))
                    .isZero();
            command.addAll(List.of("-cp", Project.JAR + File.pathSeparator + folder, "example.ChatRoom", "0"));
        } else {
            command.addAll(
                    List.of("-jar", Project.JAR, "serve", "--port=0", "--max-clients=20000", "--driver", server));
        }
        return new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
    }

    /** Types until the server has taken nothing for a second, or for a minute at most. */
    private void floodWithoutReading(int port) throws IOException {
        ByteBuffer keys =
                ByteBuffer.wrap(("echo " + "x".repeat(122) + "\r").repeat(64).getBytes(StandardCharsets.US_ASCII));
        try (Selector selector = Selector.open()) {
            for (int i = 0; i < NEVER_READING; i++) {
                SocketChannel socket = SocketChannel.open()
                        .setOption(StandardSocketOptions.SO_RCVBUF, 2048)
                        .setOption(StandardSocketOptions.SO_SNDBUF, 8192);
                sockets.add(socket);
                socket.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
                socket.configureBlocking(false).register(selector, SelectionKey.OP_WRITE);
            }
            long end = System.nanoTime() + Duration.ofMinutes(1).toNanos();
            while (NEVER_READING > 0 && selector.select(1000) > 0 && System.nanoTime() < end) {
                for (SelectionKey writable : selector.selectedKeys()) {
                    ((SocketChannel) writable.channel()).write(keys.rewind());
                }
                selector.selectedKeys().clear();
            }
        }
    }

    private static long sum(String text, String regex) {
        return Pattern.compile(regex)
                .matcher(text)
                .results()
                .mapToLong(found -> Long.parseLong(found.group(1)))
                .sum();
    }

    private long liveHeap(Process server) throws Exception {
        String jcmd = Path.of(Project.JAVA).resolveSibling("jcmd").toString();
        String histogram = Project.process(folder, "", jcmd, Long.toString(server.pid()), "GC.class_histogram")
                .out();
        return sum(histogram, "Total +\\d+ +(\\d+)");
    }

    @ParameterizedTest
    @MethodSource("servers")
    void everyClientIsServedWithNoThreadOfItsOwn(String server) throws Exception {
        assumeTrue(Files.exists(Path.of("/proc/self/status")), "threads are counted in /proc");
        boolean chat = server.equals("chat");
        Process process = start(server);
        try (Typist console = Typist.at(process)) {
            int port = console.awaitPort();
            floodWithoutReading(port);
            List<Typist> clients = new ArrayList<>();
            for (int from = 0; from < CLIENTS; from += BATCH) {
                while (clients.size() < Math.min(CLIENTS, from + BATCH)) {
                    clients.add(Typist.calling(port));
                    sockets.add(clients.get(clients.size() - 1));
                }
                clients.subList(from, clients.size()).forEach(client -> client.await(chat ? "leaves.\r\n" : "\n- "));
            }
            long[] nanos = new long[ROUND_TRIPS];
            for (int i = 0; i < ROUND_TRIPS; i++) {
                String line = "line " + i + " for all";
                long began = System.nanoTime();
                clients.get(i).type((chat ? "" : "wall ") + line + "\r");
                clients.forEach(client -> client.await(line + "\r\n"));
                nanos[i] = System.nanoTime() - began;
            }
            Arrays.sort(nanos);
            String status = Files.readString(Path.of("/proc", Long.toString(process.pid()), "status"));
            long threads = sum(status, "Threads:\\s+(\\d+)");
            System.out.printf(
                    "%s: %d clients, %d threads, %d MiB live heap, %d MiB peak resident, a line reaches all in %d ms (median)%n",
                    server,
                    CLIENTS,
                    threads,
                    liveHeap(process) >> 20,
                    sum(status, "VmHWM:\\s+(\\d+)") >> 10,
                    nanos[ROUND_TRIPS / 2] / 1_000_000);
            assertThat(threads).isBetween(1L, 99L);
        }
    }
}
