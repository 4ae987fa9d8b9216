package dev.rmx.embed;

import static dev.rmx.embed.Futures.get;
import static dev.rmx.embed.Futures.until;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import akka.Done;
import akka.actor.CoordinatedShutdown;
import akka.actor.testkit.typed.javadsl.ActorTestKit;
import akka.util.ByteString;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import dev.rmx.devices.Device;
import dev.rmx.devices.MemoryDevice;
import dev.rmx.devices.internal.Bytes;
import dev.rmx.embed.internal.Driver;
import dev.rmx.handler.Handler;
import dev.rmx.handler.HandlerConfig;
import dev.rmx.handler.HandlerRequest;
import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.Mailbox;
import dev.rmx.nucleus.Message;
import dev.rmx.nucleus.Queueing;
import dev.rmx.nucleus.Region;
import dev.rmx.nucleus.Segment;
import dev.rmx.nucleus.Semaphore;
import dev.rmx.nucleus.Task;
import dev.rmx.nucleus.TimeLimit;
import dev.rmx.terminal.Connection;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.slf4j.LoggerFactory;

class RmxTest {
    private final ActorTestKit kit = ActorTestKit.create();
    private final Rmx rmx = Rmx.get(kit.system());

    @AfterEach
    void stop() {
        kit.shutdownTestKit();
    }

    private static void withSystem(String settings, Consumer<akka.actor.ActorSystem> test) {
        akka.actor.ActorSystem system = akka.actor.ActorSystem.create(
                "classic", ConfigFactory.parseString(settings).withFallback(ConfigFactory.load()));
        try {
            test.accept(system);
        } finally {
            system.terminate();
            get(system.getWhenTerminated());
        }
    }

    @Test
    void thereIsOneExtensionForTheTypedAndTheClassicView() {
        assertThat(Rmx.get(kit.system().classicSystem())).isSameAs(rmx);
    }

    @Test
    void ourJarsSetNothingOutsideRmx() throws IOException {
        List<java.net.URL> ours = Collections.list(getClass().getClassLoader().getResources("reference.conf")).stream()
                .filter(url -> !url.getPath().matches(".*/(akka|ssl-config)-[^/]*\\.jar!.*"))
                .toList();
        assertThat(ours)
                .hasSize(2)
                .allSatisfy(url ->
                        assertThat(ConfigFactory.parseURL(url).root().keySet()).containsExactly("rmx"));
    }

    @Test
    void anErrorCarriesItsNameAndWhatWasBeingDone() {
        Mailbox box = get(rmx.ask(rmx.rootJob().createMailbox("box", Queueing.FIFO)));
        assertThatThrownBy(() -> get(rmx.ask(box.receive(TimeLimit.NO_WAIT))))
                .cause()
                .hasMessage("E$TIME: receive at mailbox box");
        get(rmx.ask(box.delete()));
        assertThatThrownBy(() -> get(rmx.ask(box.send(box))))
                .cause()
                .hasMessage("E$EXIST: send at mailbox box: it has been deleted");
    }

    @Test
    void requestsThatRaceADeletionAreAllAnswered() {
        for (int round = 0; round < 300; round++) {
            Semaphore pool = get(rmx.ask(rmx.rootJob().createSemaphore("pool", 0, 1, Queueing.FIFO)));
            rmx.ask(pool.delete());
            List<CompletionStage<Integer>> late = IntStream.range(0, 30)
                    .mapToObj(i -> rmx.ask(pool.receiveUnits(1, TimeLimit.FOREVER)))
                    .toList();
            late.forEach(stage -> assertThatThrownBy(() -> get(stage)).hasMessageContaining("E$EXIST"));
        }
    }

    @Test
    void aRegionIsAFairAsynchronousLock() {
        Region region = get(rmx.ask(rmx.rootJob().createRegion("lock", Queueing.FIFO)));
        List<Integer> order = new ArrayList<>();
        List<CompletionStage<Done>> turns = IntStream.range(0, 50)
                .mapToObj(i -> rmx.ask(region.receiveControl()).thenCompose(held -> {
                    order.add(i);
                    return rmx.ask(region.sendControl());
                }))
                .toList();
        turns.forEach(Futures::get);
        assertThat(order).hasSize(50).isSorted();
        assertThatThrownBy(() -> get(rmx.ask(region.sendControl()))).hasMessageContaining("E$CONTEXT");
    }

    @Test
    void aCancelledWaitLosesNoMessageWhicheverComesFirst() {
        Mailbox box = get(rmx.ask(rmx.rootJob().createMailbox("box", Queueing.FIFO)));
        for (int round = 0; round < 200; round++) {
            CompletableFuture<Message> wait =
                    rmx.ask(box.receive(TimeLimit.FOREVER)).toCompletableFuture();
            rmx.ask(box.send(box));
            Message message = wait.cancel(false) ? get(rmx.ask(box.receive(TimeLimit.FOREVER))) : get(wait);
            assertThat(message.object()).isEqualTo(box);
        }
        assertThat(get(rmx.ask(box.inspect())).fact("messages")).isEqualTo("0");
    }

    @Test
    void shutdownFlushesAcceptedOutputAndAnswersWhatIsPending() {
        List<String> shown = new CopyOnWriteArrayList<>();
        List<CompletionStage<Message>> pending = new ArrayList<>();
        withSystem("", system -> {
            Rmx own = Rmx.get(system);
            Device device = new MemoryDevice(bytes -> shown.add(bytes.utf8String()));
            Handler tty =
                    get(own.ask(Handler.create(own.rootJob(), "tty", device, HandlerConfig.DEFAULT.withBaud(9600))));
            for (int i = 0; i < 3; i++) {
                get(own.ask(tty.output()
                        .send(HandlerRequest.asWrite(
                                new Segment(own.rootJob(), "text", 108), Bytes.of("x".repeat(100))))));
            }
            Mailbox box = get(own.ask(own.rootJob().createMailbox("box", Queueing.FIFO)));
            pending.add(own.ask(box.receive(TimeLimit.FOREVER)));
            until(own, box, state -> !state.waiters().isEmpty());
        });
        assertThat(String.join("", shown)).isEqualTo("x".repeat(300));
        assertThatThrownBy(() -> get(pending.get(0))).hasMessageContaining("E$EXIST");
    }

    @Test
    void aFailedCallThatEndsATaskIsLoggedExceptDuringShutdown() {
        ListAppender<ILoggingEvent> log = new ListAppender<>();
        log.start();
        Logger logger = (Logger) LoggerFactory.getLogger("dev.rmx");
        logger.addAppender(log);
        withSystem("", system -> {
            Rmx own = Rmx.get(system);
            get(failTheWaitOf(own, "early"));
            CoordinatedShutdown.get(system)
                    .addTask(CoordinatedShutdown.PhaseServiceStop(), "test", () -> failTheWaitOf(own, "late"));
        });
        logger.detachAppender(log);
        assertThat(log.list)
                .extracting(ILoggingEvent::getFormattedMessage)
                .containsExactly("task early threw, and has ended");
    }

    private static CompletionStage<Done> failTheWaitOf(Rmx own, String name) {
        Mailbox box = get(own.ask(own.rootJob().createMailbox("box", Queueing.FIFO)));
        Task task = get(own.createTask(name, 128, rq -> rq.receiveMessage(box, TimeLimit.FOREVER)));
        CompletionStage<Done> ended = own.ask(task.awaitEnd());
        until(own, task, state -> !state.waiters().isEmpty());
        own.ask(box.delete());
        return ended;
    }

    @Test
    void aCallAfterShutdownFailsAtOnce() {
        kit.shutdownTestKit();
        assertThatThrownBy(() -> get(rmx.snapshot())).hasMessageContaining("the system has shut down");
    }

    @ParameterizedTest
    @EnumSource(Driver.class)
    void noDriverClaimsTheKeysThatDeclareIt(Driver driver) {
        withSystem(
                "rmx.terminals.t { line = memory, driver = " + driver + " }",
                system -> assertThat(get(Rmx.get(system).terminal("t")).name()).isEqualTo("t"));
    }

    @Test
    void terminalsCanBeDeclared() {
        withSystem("rmx.terminals { one { driver = handler, baud = 300 }, two.driver = Handler }", system -> {
            Rmx own = Rmx.get(system);
            assertThat(get(own.ask(get(own.terminal("one")).inspect())).fact("baud"))
                    .isEqualTo("300");
            assertThat(get(own.terminal("two")).as(Handler.class).output().name())
                    .isEqualTo("RQTHOUT2");
            assertThatThrownBy(() -> get(own.terminal("three"))).hasMessageContaining("declares only [one, two]");
        });
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "rmx.terminals.t { driver = handler, baud = 7 } | rmx.terminals.t.baud",
                "rmx.terminals.t { driver = handler, buad = 300 } | rmx.terminals.t.buad",
                "rmx.terminals.t { driver = unix } | rmx.terminals.t.driver",
                "rmx.terminals.t { line = console } | rmx.terminals.t.driver",
                "rmx.terminals.t { driver = handler, line = modem } | rmx.terminals.t.line",
                "rmx.mailbox-capacity = 0 | rmx.mailbox-capacity",
                "rmx.limits.queued-bytes = lots | rmx.limits.queued-bytes"
            })
    void aBadSettingNamesItsKey(String settings, String key) {
        withSystem(
                settings,
                system -> assertThatThrownBy(() -> Rmx.get(system))
                        .isInstanceOf(ConfigException.class)
                        .hasMessageContaining(key));
    }

    @Test
    void aDeviceThatThrowsEndsItsOwnRequestsAndNoOthers() {
        Device broken = new MemoryDevice(bytes -> {
            throw new IllegalStateException("a test's broken device");
        });
        Job root = rmx.rootJob();
        Connection bad = get(rmx.ask(get(rmx.ask(Handler.create(root, "bad", broken, HandlerConfig.numbered(1))))
                .connect(root, "a")));
        Connection good = get(rmx.ask(
                get(rmx.ask(Handler.create(root, "good", new MemoryDevice(bytes -> {}), HandlerConfig.numbered(2))))
                        .connect(root, "b")));
        CompletionStage<?> read = rmx.ask(bad.readLine(ByteString.emptyByteString()));
        assertThatThrownBy(() -> get(rmx.ask(bad.print("x")))).hasMessageContaining("E$IO");
        assertThatThrownBy(() -> get(read)).hasMessageContaining("E$IO");
        assertThat(get(rmx.ask(good.print("x")))).isEqualTo(Done.done());
    }
}
