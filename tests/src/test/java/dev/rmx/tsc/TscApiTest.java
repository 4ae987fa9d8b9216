package dev.rmx.tsc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Props;
import akka.actor.typed.javadsl.Behaviors;
import akka.util.ByteString;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import dev.rmx.devices.Device;
import dev.rmx.devices.MemoryDevice;
import dev.rmx.devices.internal.Bytes;
import dev.rmx.lab.internal.sim.Simulation;
import dev.rmx.nucleus.Caller;
import dev.rmx.nucleus.Mailbox;
import dev.rmx.nucleus.Queueing;
import dev.rmx.nucleus.Segment;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.Task;
import dev.rmx.nucleus.TimeLimit;
import dev.rmx.nucleus.Token;
import dev.rmx.support.ScenarioRuns;
import dev.rmx.support.SimulatedNucleus;
import dev.rmx.terminal.Connection;
import dev.rmx.tsc.internal.TscCalls;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TscApiTest {
    /** A pipe whose keys are all there from the start, and a far end that can stop reading. */
    private static final class Pipe implements Device {
        final StringBuilder shown = new StringBuilder();
        final String keys;
        boolean stuck;

        Pipe(String keys) {
            this.keys = keys;
        }

        @Override
        public void open(Port port) {
            port.received(Bytes.of(keys));
            port.endOfInput();
        }

        @Override
        public boolean transmit(ByteString bytes) {
            shown.append(bytes.utf8String());
            return !stuck;
        }

        @Override
        public boolean isScripted() {
            return true;
        }
    }

    private final StringBuilder output = new StringBuilder();

    private TscTerminal terminal(SimulatedNucleus nucleus, TscConfig config) {
        output.setLength(0);
        Device device = new MemoryDevice(bytes -> output.append(bytes.utf8String()));
        return nucleus.call(TscTerminal.create(nucleus.root, "tty", device, config));
    }

    @Test
    void aStraightLineTaskMakesTheBasicIoCalls() {
        SimulatedNucleus.run(nucleus -> {
            TscTerminal tty = terminal(nucleus, TscConfig.DEFAULT.withModes("T:S=5"));
            List<Object> seen = new ArrayList<>();
            nucleus.call(tty.type(Bytes.of("Ada\r")));
            nucleus.call(nucleus.root.createTask("user", 128, rq -> {
                Mailbox results = rq.createMailbox(Queueing.FIFO);
                Supplier<Token> next =
                        () -> rq.receiveMessage(results, TimeLimit.FOREVER).object();
                rq.call(tty.attachDevice(rq.job(), "unit", results));
                DeviceConnection unit = next.get().as(DeviceConnection.class);
                rq.call(unit.attachFile(rq.job(), "file", results));
                TscConnection file = next.get().as(TscConnection.class);
                rq.call(file.open(OpenMode.BOTH, Sharing.NONE));
                rq.call(file.lock());
                rq.call(file.write(Bytes.of("name? ")).respondTo(results));
                seen.add(rq.call(file.waitIo(results, TimeLimit.FOREVER)));
                Segment buffer = rq.createSegment(80);
                seen.add(rq.attempt(file.read(buffer, 81).respondTo(results)).status());
                rq.call(file.read(buffer, 80).respondTo(results));
                seen.add(buffer.read(0, IoResult.of(next.get()).actual()).utf8String());
                seen.add(rq.call(file.getAttributes()).scrollLines());
                rq.call(file.delete(results));
                seen.add(IoResult.of(next.get()));
                rq.call(unit.detach(false, results));
                seen.add(IoResult.of(next.get()).status());
            }));
            assertThat(seen).containsExactly(6, Status.PARAM, "Ada\r\n", 5, new IoResult(Status.OK, 0, 0), Status.OK);
            assertThat(output).hasToString("name? Ada\r\n");
        });
    }

    @Test
    void printObeysNothingAndReadLineAlwaysEdits() {
        SimulatedNucleus.run(nucleus -> {
            TscTerminal tty = terminal(nucleus, TscConfig.DEFAULT.withModes("C:T=3;T:E3=8"));
            Connection c = nucleus.call(tty.connect(nucleus.root, "c"));
            nucleus.call(c.print("\033]L\033\\\023\033[D\n"));
            var line = nucleus.begin(c.readLine(Bytes.of("> ")));
            nucleus.call(tty.type(Bytes.of("ax\177b\r\r\032")));
            assertThat(line.get().orElseThrow().get()).contains(Bytes.of("ab"));
            assertThat(nucleus.call(c.readLine(Bytes.of("")))).contains(Bytes.of(""));
            assertThat(nucleus.call(c.readLine(Bytes.of("")))).isEmpty();
            assertThat(output).hasToString("\033]L\033\\\023\033[D\r\n> ax\b \bb\r\n\r\n");
        });
    }

    @Test
    void aScriptsKeysWaitForEachPrompt() {
        SimulatedNucleus.run(nucleus -> {
            Pipe pipe = new Pipe("one\ntwo\n");
            TscTerminal tty =
                    nucleus.call(TscTerminal.create(nucleus.root, "tty", pipe, TscConfig.DEFAULT.withBuffers(1, 80)));
            Connection c = nucleus.call(tty.connect(nucleus.root, "c"));
            assertThat(nucleus.call(c.readLine(Bytes.of("1 ")))).contains(Bytes.of("one"));
            assertThat(nucleus.call(c.readLine(Bytes.of("2 ")))).contains(Bytes.of("two"));
            nucleus.call(c.print("bye"));
            assertThat(nucleus.attempt(c.readLine(Bytes.of(""))).failure()).hasMessageContaining("IO$OPRINT");
            assertThat(pipe.shown).hasToString("1 one\r\n2 two\r\nbye");
        });
    }

    @Test
    void closingEndsAWriteThatTheFarEndNeverTakes() {
        SimulatedNucleus.run(nucleus -> {
            Pipe pipe = new Pipe("");
            pipe.stuck = true;
            TscTerminal tty = nucleus.call(TscTerminal.create(nucleus.root, "tty", pipe, TscConfig.DEFAULT));
            TscConnection c = nucleus.call(tty.connect(nucleus.root, "c"));
            var write = nucleus.begin(c.print("unread"));
            nucleus.call(c.close());
            nucleus.stage.pass(Duration.ofSeconds(1).toNanos());
            assertThat(SimulatedNucleus.status(write)).isEqualTo(Status.FLUSHING);
        });
    }

    @Test
    void aDeletedTaskLeavesNoReadOrLockBehind() {
        SimulatedNucleus.run(nucleus -> {
            TscTerminal tty = terminal(nucleus, TscConfig.DEFAULT);
            TscConnection a = nucleus.call(tty.connect(nucleus.root, "a"));
            TscConnection b = nucleus.call(tty.connect(nucleus.root, "b"));
            nucleus.call(a.lock());
            Task reader = nucleus.call(nucleus.root.createTask("reader", 128, rq -> rq.call(b.read(9))));
            Task locker = nucleus.call(nucleus.root.createTask("locker", 128, rq -> rq.call(b.lock())));
            assertThat(nucleus.call(nucleus.root.snapshot()).waits())
                    .contains("locker waits for the lock of tty, held by test");
            nucleus.call(reader.delete());
            nucleus.call(locker.delete());
            nucleus.call(a.unlock());
            nucleus.call(tty.type(Bytes.of("mine\r")));
            assertThat(nucleus.call(a.read(9))).isEqualTo(Bytes.of("mine\r\n"));
        });
    }

    @Test
    void anActorThatStopsLeavesNoReadBehind() {
        SimulatedNucleus.run(nucleus -> {
            TscTerminal tty = terminal(nucleus, TscConfig.DEFAULT);
            TscConnection c = nucleus.call(tty.connect(nucleus.root, "c"));
            ActorRef<Object> brief =
                    nucleus.stage.spawn(Behaviors.receiveMessage(any -> Behaviors.stopped()), "brief", Props.empty());
            c.read(9).tell(Caller.of(brief));
            nucleus.stage.settle();
            assertThat(nucleus.call(tty.inspect()).waiters()).hasSize(1);
            brief.tell("stop");
            nucleus.stage.settle();
            assertThat(nucleus.call(tty.inspect()).waiters()).isEmpty();
        });
    }

    @Test
    void aConnectionThatCrashesReleasesTheLock() {
        SimulatedNucleus.runUnchecked(ScenarioRuns.SIMULATION, nucleus -> {
            TscTerminal tty = terminal(nucleus, TscConfig.DEFAULT);
            TscConnection a = nucleus.call(tty.connect(nucleus.root, "a"));
            nucleus.call(a.lock());
            var held =
                    nucleus.begin(nucleus.call(tty.connect(nucleus.root, "b")).print("free"));
            assertThat(held.get()).isEmpty();
            // A read with no buffer makes the connection's actor throw.
            assertThat(nucleus.attempt(new TscCalls.Read(a, null, 1)).status()).isEqualTo(Status.EXIST);
            assertThat(output).hasToString("free");
        });
    }

    @Test
    void theHolderWorksAndUnlocksBehindAFullQueue() {
        int queued = 100_000;
        Config config = ConfigFactory.parseString("rmx.limits.queued-requests = " + queued);
        try (Simulation simulation = new Simulation(config.withFallback(ConfigFactory.load()))) {
            SimulatedNucleus.runUnchecked(simulation, nucleus -> {
                Caller poster = nucleus.client("poster").caller;
                TscTerminal tty = terminal(nucleus, TscConfig.DEFAULT);
                TscConnection a = nucleus.call(tty.connect(nucleus.root, "a"));
                TscConnection b = nucleus.call(tty.connect(nucleus.root, "b"));
                nucleus.call(a.lock());
                IntStream.range(0, queued).forEach(i -> b.print("b").post(poster));
                assertThat(nucleus.attempt(b.print("b")).status()).isEqualTo(Status.LIMIT);
                IntStream.range(0, 1000).forEach(i -> nucleus.call(a.print("a")));
                nucleus.call(a.unlock());
                assertThat(output).hasToString("a".repeat(1000) + "b".repeat(queued));
            });
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            baud=1 | a number from 2 to
            far-baud=1000 | a search can find
            board=545 | is not one of
            modes="T:Z=1" | there is no mode T:Z
            modes="L" | only C: and T: lists
            modes="T:S" | expected = at byte 4
            """)
    void aBadSettingIsNamed(String option, String message) {
        assertThatThrownBy(() -> ScenarioRuns.run("terminal tty tsc " + option, 1))
                .hasMessageContaining(message);
    }
}
