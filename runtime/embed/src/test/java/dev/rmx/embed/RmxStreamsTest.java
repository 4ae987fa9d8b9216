package dev.rmx.embed;

import static dev.rmx.embed.Futures.get;
import static dev.rmx.embed.Futures.until;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import akka.Done;
import akka.actor.testkit.typed.javadsl.ActorTestKit;
import akka.actor.typed.ActorSystem;
import akka.japi.Pair;
import akka.stream.KillSwitches;
import akka.stream.UniqueKillSwitch;
import akka.stream.javadsl.Flow;
import akka.stream.javadsl.Keep;
import akka.stream.javadsl.Sink;
import akka.stream.javadsl.SinkQueueWithCancel;
import akka.stream.javadsl.Source;
import akka.util.ByteString;
import dev.rmx.devices.Device;
import dev.rmx.devices.MemoryDevice;
import dev.rmx.devices.internal.Bytes;
import dev.rmx.handler.Handler;
import dev.rmx.handler.HandlerConfig;
import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.Mailbox;
import dev.rmx.nucleus.Message;
import dev.rmx.nucleus.Queueing;
import dev.rmx.nucleus.Segment;
import dev.rmx.nucleus.TimeLimit;
import dev.rmx.nucleus.Token;
import dev.rmx.terminal.Connection;
import dev.rmx.terminal.Terminal;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class RmxStreamsTest {
    private final ActorTestKit kit = ActorTestKit.create();
    private final ActorSystem<Void> system = kit.system();
    private final Rmx rmx = Rmx.get(system);
    private final Job root = rmx.rootJob();

    @AfterEach
    void stop() {
        kit.shutdownTestKit();
    }

    private Token numbered(int number) {
        return new Segment(root, String.valueOf(number), 1);
    }

    private Connection connect(Flow<ByteString, ByteString, ?> line) {
        Terminal tty = get(rmx.ask(Handler.create(root, "tty", Devices.fromFlow(system, line), HandlerConfig.DEFAULT)));
        return get(rmx.ask(tty.connect(root, "c")));
    }

    @Test
    void outputMayAnswerTheCarrierAtOnce() {
        Device device = Devices.fromFlow(system, Flow.fromSinkAndSource(Sink.ignore(), Source.never()));
        CompletableFuture<String> first = new CompletableFuture<>();
        device.open(new Device.Port() {
            @Override
            public void signals(boolean carrier, boolean dataSetReady, boolean ring) {
                device.transmit(ByteString.fromString("welcome"));
            }

            @Override
            public void drained() {
                first.complete("drained");
            }

            @Override
            public void hangUp() {
                first.complete("hung up");
            }

            @Override
            public void received(ByteString bytes) {}

            @Override
            public void endOfInput() {}
        });
        assertThat(get(first)).isEqualTo("drained");
    }

    @Test
    void aFullMailboxHoldsItsSinkBackAndNothingIsLost() {
        Mailbox box = get(rmx.ask(root.createMailbox("box", Queueing.FIFO, 5)));
        CompletionStage<Done> sent = Source.range(1, 20).map(this::numbered).runWith(RmxStreams.sink(box), system);
        until(rmx, box, state -> state.fact("messages").equals("5"));
        assertThat(sent).isNotDone();
        List<Integer> received = get(RmxStreams.source(box)
                .map(message -> Integer.valueOf(message.object().name()))
                .take(20)
                .runWith(Sink.seq(), system));
        assertThat(received).isEqualTo(IntStream.rangeClosed(1, 20).boxed().toList());
        assertThat(get(sent)).isEqualTo(Done.done());
    }

    @Test
    void aSourceTakesOnlyWhatIsDemandedAndEndsWithItsMailbox() {
        Mailbox box = get(rmx.ask(root.createMailbox("box", Queueing.FIFO)));
        get(Source.range(1, 5).map(this::numbered).runWith(RmxStreams.sink(box), system));
        assertThat(get(RmxStreams.source(box).take(2).runWith(Sink.seq(), system)))
                .hasSize(2);
        assertThat(get(rmx.ask(box.inspect())).fact("messages")).isEqualTo("3");
        CompletionStage<List<Message>> rest = RmxStreams.source(box).runWith(Sink.seq(), system);
        until(rmx, box, state -> !state.waiters().isEmpty());
        get(rmx.ask(box.delete()));
        assertThat(get(rest)).hasSize(3);
    }

    @Test
    void cancellingASourceLosesNoMessageThatCrossesIt() {
        Mailbox box = get(rmx.ask(root.createMailbox("box", Queueing.FIFO)));
        for (int round = 0; round < 300; round++) {
            Pair<UniqueKillSwitch, CompletionStage<List<Message>>> stream = RmxStreams.source(box)
                    .viaMat(KillSwitches.single(), Keep.right())
                    .toMat(Sink.seq(), Keep.both())
                    .run(system);
            until(rmx, box, state -> !state.waiters().isEmpty());
            Token sent = numbered(round);
            rmx.ask(box.send(sent));
            stream.first().shutdown();
            List<Message> taken = get(stream.second());
            assertThat((taken.isEmpty() ? get(rmx.ask(box.receive(TimeLimit.FOREVER))) : taken.get(0)).object())
                    .isSameAs(sent);
            until(rmx, box, state -> state.waiters().isEmpty());
        }
    }

    @Test
    void aFlowIsALineWhoseKeysAreReadAsLines() {
        // The far end answers each question that it is shown.
        Connection connection = connect(Flow.of(ByteString.class)
                .filter(shown -> shown.utf8String().contains("?"))
                .map(shown -> Bytes.of("yes\r")));
        assertThat(get(rmx.ask(connection.readLine(Bytes.of("Sure? "))))).contains(Bytes.of("yes"));
    }

    @Test
    void aConnectionIsASourceOfLinesUntilTheTypistBreaksOff() {
        Terminal tty = get(rmx.ask(Handler.create(root, "tty", new MemoryDevice(bytes -> {}), HandlerConfig.DEFAULT)));
        Connection connection = get(rmx.ask(tty.connect(root, "c")));
        CompletionStage<List<String>> lines =
                RmxStreams.lines(connection).map(ByteString::utf8String).runWith(Sink.seq(), system);
        for (String keys : List.of("one\r", "twx\177o\r", "\032")) {
            until(
                    rmx,
                    tty.as(Handler.class).input().orElseThrow(),
                    state -> state.waiters().isEmpty());
            get(rmx.ask(tty.type(Bytes.of(keys))));
            if (!keys.equals("\032")) {
                until(rmx, connection, state -> state.fact("requests").equals("1"));
            }
        }
        assertThat(get(lines)).containsExactly("one", "two");
    }

    @Test
    void aLineThatIsNotReadHoldsAConnectionsSinkBack() {
        Pair<SinkQueueWithCancel<ByteString>, Sink<ByteString, akka.NotUsed>> far =
                Sink.<ByteString>queue().preMaterialize(system);
        Connection connection = connect(Flow.fromSinkAndSource(far.second(), Source.never()));
        AtomicInteger offered = new AtomicInteger();
        CompletionStage<Done> written = Source.repeat(Bytes.of("x".repeat(1000)))
                .take(500)
                .wireTap(chunk -> offered.incrementAndGet())
                .runWith(RmxStreams.sink(connection), system);
        for (int received = 0;
                received < 500_000;
                received += get(far.first().pull()).orElseThrow().size()) {
            assertThat(offered.get()).isLessThan(received / 1000 + 100);
        }
        assertThat(get(written)).isEqualTo(Done.done());
    }

    @Test
    void aFlowThatFailsEndsRequestsWithAnError() {
        Connection connection = connect(Flow.of(ByteString.class).map(bytes -> {
            throw new IllegalStateException("a test's broken flow");
        }));
        assertThatThrownBy(() -> get(rmx.ask(connection.readLine(Bytes.of("?")))))
                .hasMessageContaining("E$IO");
    }
}
