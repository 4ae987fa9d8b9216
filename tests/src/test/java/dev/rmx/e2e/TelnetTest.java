package dev.rmx.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import akka.actor.typed.ActorSystem;
import akka.actor.typed.javadsl.Behaviors;
import dev.rmx.cli.internal.MonitorSettings;
import dev.rmx.cli.internal.Server;
import dev.rmx.devices.TelnetOptions;
import dev.rmx.devices.internal.Bytes;
import dev.rmx.devices.internal.os.DialUpDevice;
import dev.rmx.embed.Rmx;
import dev.rmx.embed.internal.Driver;
import dev.rmx.tsc.TscConfig;
import dev.rmx.tsc.TscConnection;
import dev.rmx.tsc.TscTerminal;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TelnetTest {
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private final ActorSystem<Void> system = ActorSystem.create(Behaviors.empty(), "serve");

    @AfterEach
    void stop() {
        system.terminate();
    }

    private int serve(Driver driver, int mostClients) {
        return new Server(system, MonitorSettings.of(driver))
                .listen("127.0.0.1", 0, TelnetOptions.DEFAULT.withMaxClients(mostClients))
                .getPort();
    }

    private static long heapInUse() {
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }

    @ParameterizedTest
    @EnumSource(Driver.class)
    void theRealClientWorksOnEveryDriver(Driver driver) throws IOException {
        String telnet = Project.program("telnet") + " 127.0.0.1 " + serve(driver, 9);
        try (Typist typist = Typist.running(Project.program("script"), "-qec", telnet, "/dev/null")) {
            typist.await("\n- ");
            // Once only: the client has left the echoing to the server.
            assertThat(typist.type("echo hel" + Typist.utf8("\u00e9") + "\177lo\r")
                            .await("\r\nhello\r\n"))
                    .containsOnlyOnce("echo hel");
            typist.await("- ");
            typist.pasteAndExpectEveryLine(200);
            assertThat(typist.type("quit\r").awaitEnd()).contains("Connection closed");
        }
    }

    @Test
    void theCommandPrintsItsPortAndRawPassesBytesUntouched() throws IOException {
        try (Typist server = Typist.running(Project.LAUNCHER, "serve", "--port", "0", "--raw");
                Typist client = Typist.calling(server.awaitPort())) {
            assertThat(client.await("- ")).startsWith("rmx monitor");
            client.type("echo \u00FF\r").await("\r\n\u00FF\r\n");
        }
    }

    @Test
    void aPortInUseIsRefusedInOneLine() throws IOException {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Project.Ran ran = Project.rmx("serve", "--port", taken.getLocalPort());
            assertThat(ran.status()).isEqualTo(2);
            assertThat(ran.err())
                    .startsWith("rmx: cannot listen on 127.0.0.1:" + taken.getLocalPort())
                    .hasLineCount(1);
        }
    }

    @Test
    void wallReachesEveryoneButWaitsForALockWhoseHolderMayVanish() throws IOException {
        int port = serve(Driver.TSC, 3);
        try (Typist speaker = Typist.calling(port);
                Typist listener = Typist.calling(port);
                Typist holder = Typist.calling(port)) {
            List.of(speaker, listener, holder).forEach(each -> each.await("- "));
            try (Typist fourth = Typist.calling(port)) {
                assertThat(fourth.awaitEnd()).contains("No line is free");
            }
            holder.type("lock\r").await("\n- ");
            speaker.type("wall first\r\n").await("\r\nfirst\r\n- ");
            listener.await("first\r\n");
            assertThat(holder.type("echo mine\r\0").await("\r\nmine\r\n")).doesNotContain("first");
            holder.close();
            speaker.type("wall second\r").await("\r\nsecond\r\n- ");
            listener.await("second\r\n");
        }
    }

    @ParameterizedTest
    @EnumSource(Driver.class)
    void aClientThatPastesAndNeverReadsCostsLittleAndDelaysNobody(Driver driver) throws IOException {
        int port = serve(driver, 9);
        long before = heapInUse();
        try (SocketChannel paster = SocketChannel.open(new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
                Selector selector = Selector.open()) {
            paster.configureBlocking(false).register(selector, SelectionKey.OP_WRITE);
            ByteBuffer paste = ByteBuffer.wrap(
                    ("echo " + "x".repeat(58) + "\r").repeat(1024).getBytes(StandardCharsets.US_ASCII));
            // It ends at 100 MB, or when the server has stopped taking more.
            for (long sent = 0; sent < 100_000_000 && selector.select(key -> {}, 1000) > 0; ) {
                sent += paster.write(paste.rewind());
            }
            assertThat(heapInUse() - before).isLessThan(16 << 20);
            try (Typist other = Typist.calling(port)) {
                other.await("\n- ");
                other.type("wall still here\r").await("\r\nstill here\r\n");
            }
        }
        await().atMost(PATIENCE)
                .until(() -> Rmx.get(system)
                        .ask(Rmx.get(system).rootJob().offspring())
                        .toCompletableFuture()
                        .join()
                        .isEmpty());
    }

    @Test
    void clientsTakeNoThreadsAndLeaveNothingBehind() throws IOException {
        int port = serve(Driver.HANDLER, 300);
        akka.actor.ActorSystemImpl tree = (akka.actor.ActorSystemImpl) system.classicSystem();
        Supplier<Long> actors = () -> tree.printTree().lines().count();
        int threadsBefore = Thread.activeCount();
        long actorsBefore = actors.get();
        List<Typist> clients = new ArrayList<>();
        for (int i = 0; i < 300; i++) {
            clients.add(Typist.calling(port));
        }
        for (Typist client : clients) {
            client.await("- ");
            client.type("echo " + clients.indexOf(client) + "\r");
        }
        clients.forEach(client -> client.await("\r\n" + clients.indexOf(client) + "\r\n- "));
        clients.get(0).type("wall everyone\r");
        clients.forEach(client -> client.await("everyone\r\n"));
        assertThat(Thread.activeCount()).isLessThan(threadsBefore + 200);
        assertThat(actors.get()).isGreaterThan(actorsBefore + 1500);
        for (int i = 0; i < clients.size(); i++) {
            // Some leave politely, some with their output stopped, and some just go.
            clients.get(i).type(List.of("quit\r", "\023help\r", "").get(i % 3)).close();
        }
        await().atMost(PATIENCE).until(() -> actors.get() <= actorsBefore);
    }

    @Test
    void aDialUpLineOutlivesItsClientsAndFreesItsPortWithItsTerminal() throws IOException {
        DialUpDevice line = new DialUpDevice(system, "127.0.0.1", 0);
        int port = line.address().toCompletableFuture().join().getPort();
        Rmx rmx = Rmx.get(system);
        TscTerminal tty = rmx.ask(TscTerminal.create(rmx.rootJob(), "tty", line, TscConfig.DEFAULT.withModes("T:M=1")))
                .toCompletableFuture()
                .join();
        BlockingQueue<String> heard = new LinkedBlockingQueue<>();
        rmx.createTask("operator", 128, rq -> {
            TscConnection modem = rq.call(tty.connect(rq.job(), "modem"));
            while (true) {
                for (String event : List.of("A", "H")) {
                    rq.call(modem.write(Bytes.of("\033]M:WAIT=" + event + "\033\\")));
                    heard.add(rq.call(modem.read(7)).utf8String().substring(2, 5));
                    rq.call(modem.print("welcome\n"));
                }
            }
        });
        for (int call = 1; call <= 2; call++) {
            try (Typist caller = Typist.calling(port)) {
                caller.await("welcome\r\n");
            }
            int events = 2 * call;
            await().atMost(PATIENCE).until(() -> heard.size() == events);
        }
        assertThat(heard).containsExactly("M:A", "M:H", "M:A", "M:H");
        rmx.ask(tty.delete()).toCompletableFuture().join();
        new ServerSocket(port, 1, InetAddress.getLoopbackAddress()).close();
    }

    @Test
    void aPersonTakesPartInAScenario() throws IOException {
        try (Typist run = Typist.running(
                        Project.LAUNCHER,
                        "run",
                        Project.ROOT.resolve("examples/ask-a-person.rmx").toString(),
                        "--attach",
                        "tty=telnet:0");
                Typist person = Typist.calling(run.awaitPort())) {
            person.await("Name? ");
            assertThat(person.type("Ada\r\n").awaitEnd()).contains("Ada\r\nThank you");
            assertThat(run.awaitEnd()).endsWith("1 passed, 0 failed\n");
        }
    }
}
