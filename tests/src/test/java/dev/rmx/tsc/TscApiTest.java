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
import dev.rmx.devices.internal.Bytes;
import dev.rmx.lab.internal.sim.RandomStrategy;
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
import dev.rmx.terminal.Connection;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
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

    private static void check(Consumer<Rig> test) {
        Rig.run(ScenarioRuns.SIMULATION, 5, test);
    }

    @Test
    void aStraightLineTaskMakesTheBasicIoCalls() {
        check(rig -> {
            TscTerminal tty = rig.terminal(TscConfig.DEFAULT.withModes("T:S=5"));
            List<Object> seen = new ArrayList<>();
            rig.call(tty.type(Bytes.of("Ada\r")));
            rig.call(rig.root.createTask("user", 128, rq -> {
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
            assertThat(rig.output).hasToString("name? Ada\r\n");
        });
    }

    @Test
    void printObeysNothingAndReadLineAlwaysEdits() {
        check(rig -> {
            TscTerminal tty = rig.terminal(TscConfig.DEFAULT.withModes("C:T=3;T:E3=8"));
            Connection c = rig.call(tty.connect(rig.root, "c"));
            rig.call(c.print(Checked.osc("L") + "\023\033[D\n"));
            var line = rig.start(c.readLine(Bytes.of("> ")));
            rig.call(tty.type(Bytes.of("ax\177b\r\r\032")));
            assertThat(line.get().get()).contains(Bytes.of("ab"));
            assertThat(rig.call(c.readLine(Bytes.of("")))).contains(Bytes.of(""));
            assertThat(rig.call(c.readLine(Bytes.of("")))).isEmpty();
            assertThat(rig.output).hasToString(Checked.osc("L") + "\023\033[D\r\n> ax\b \bb\r\n\r\n");
        });
    }

    @Test
    void aScriptsKeysWaitForEachPrompt() {
        check(rig -> {
            Pipe pipe = new Pipe("one\ntwo\n");
            TscTerminal tty = rig.call(TscTerminal.create(rig.root, "tty", pipe, TscConfig.DEFAULT.withBuffers(1, 80)));
            Connection c = rig.call(tty.connect(rig.root, "c"));
            assertThat(rig.call(c.readLine(Bytes.of("1 ")))).contains(Bytes.of("one"));
            assertThat(rig.call(c.readLine(Bytes.of("2 ")))).contains(Bytes.of("two"));
            rig.call(c.print("bye"));
            assertThat(rig.start(c.readLine(Bytes.of(""))).get().failure()).hasMessageContaining("IO$OPRINT");
            assertThat(pipe.shown).hasToString("1 one\r\n2 two\r\nbye");
        });
    }

    @Test
    void closingEndsAWriteThatTheFarEndNeverTakes() {
        check(rig -> {
            Pipe pipe = new Pipe("");
            pipe.stuck = true;
            TscTerminal tty = rig.call(TscTerminal.create(rig.root, "tty", pipe, TscConfig.DEFAULT));
            TscConnection c = rig.call(tty.connect(rig.root, "c"));
            var write = rig.start(c.print("unread"));
            rig.call(c.close());
            rig.stage.pass(Duration.ofSeconds(1).toNanos());
            assertThat(write.get().status()).isEqualTo(Status.FLUSHING);
        });
    }

    @Test
    void aDeletedTaskLeavesNoReadOrLockBehind() {
        check(rig -> {
            TscTerminal tty = rig.terminal(TscConfig.DEFAULT);
            TscConnection a = rig.call(tty.connect(rig.root, "a"));
            TscConnection b = rig.call(tty.connect(rig.root, "b"));
            rig.call(a.lock());
            Task reader = rig.call(rig.root.createTask("reader", 128, rq -> rq.call(b.read(9))));
            Task locker = rig.call(rig.root.createTask("locker", 128, rq -> rq.call(b.lock())));
            assertThat(rig.call(rig.root.snapshot()).waits())
                    .contains("locker waits for the lock of tty, held by test");
            rig.call(reader.delete());
            rig.call(locker.delete());
            rig.call(a.unlock());
            rig.call(tty.type(Bytes.of("mine\r")));
            assertThat(rig.call(a.read(9))).isEqualTo(Bytes.of("mine\r\n"));
        });
    }

    @Test
    void anActorThatStopsLeavesNoReadBehind() {
        check(rig -> {
            TscTerminal tty = rig.terminal(TscConfig.DEFAULT);
            TscConnection c = rig.call(tty.connect(rig.root, "c"));
            ActorRef<Object> brief =
                    rig.stage.spawn(Behaviors.receiveMessage(any -> Behaviors.stopped()), "brief", Props.empty());
            c.read(9).tell(Caller.of(brief));
            rig.stage.settle();
            assertThat(rig.call(tty.inspect()).waiters()).hasSize(1);
            brief.tell("stop");
            rig.stage.settle();
            assertThat(rig.call(tty.inspect()).waiters()).isEmpty();
        });
    }

    @Test
    void aConnectionThatCrashesReleasesTheLock() {
        ScenarioRuns.SIMULATION.run(Simulation.Rules.DEFAULT, new RandomStrategy(1), event -> {}, stage -> {
            Rig rig = new Rig(stage);
            TscTerminal tty = rig.terminal(TscConfig.DEFAULT);
            TscConnection a = rig.call(tty.connect(rig.root, "a"));
            rig.call(a.lock());
            var held = rig.start(rig.call(tty.connect(rig.root, "b")).print("free"));
            assertThat(held.get()).isNull();
            // A read with no buffer makes the connection's actor throw.
            assertThat(rig.start(a.read(null, 1)).get().status()).isEqualTo(Status.EXIST);
            return assertThat(rig.output).hasToString("free");
        });
    }

    @Test
    void theHolderWorksAndUnlocksBehindAFullQueue() {
        int queued = 100_000;
        Config config = ConfigFactory.parseString("rmx.limits.queued-requests = " + queued);
        try (Simulation simulation = new Simulation(config.withFallback(ConfigFactory.load()))) {
            simulation.run(Simulation.Rules.DEFAULT, new RandomStrategy(1), event -> {}, stage -> {
                Rig rig = new Rig(stage);
                TscTerminal tty = rig.terminal(TscConfig.DEFAULT);
                TscConnection a = rig.call(tty.connect(rig.root, "a"));
                TscConnection b = rig.call(tty.connect(rig.root, "b"));
                rig.call(a.lock());
                IntStream.range(0, queued).forEach(i -> b.print("b").post(rig.caller));
                assertThat(rig.start(b.print("b")).get().status()).isEqualTo(Status.LIMIT);
                IntStream.range(0, 1000).forEach(i -> rig.call(a.print("a")));
                rig.call(a.unlock());
                return assertThat(rig.output).hasToString("a".repeat(1000) + "b".repeat(queued));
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
        assertThatThrownBy(() -> Checked.run("terminal tty tsc " + option, 1)).hasMessageContaining(message);
    }
}
