package dev.rmx.vms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import akka.Done;
import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.Props;
import akka.actor.typed.javadsl.Behaviors;
import akka.util.ByteString;
import dev.rmx.devices.Device;
import dev.rmx.devices.MemoryDevice;
import dev.rmx.devices.internal.Bytes;
import dev.rmx.lab.internal.dialect.Dialects;
import dev.rmx.lab.internal.sim.RandomStrategy;
import dev.rmx.lab.internal.sim.Simulation;
import dev.rmx.lab.internal.sim.Stage;
import dev.rmx.nucleus.Answer;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Caller;
import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.Task;
import dev.rmx.nucleus.internal.event.Event;
import dev.rmx.nucleus.internal.job.RootJob;
import dev.rmx.nucleus.internal.object.Kernel;
import dev.rmx.support.ScenarioRuns;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The Java API, from straight-line tasks and plain actors. */
class VmsApiTest {
    private static final int SEEDS = 10;

    /** One simulated run, with a terminal and a channel. */
    private static final class SimulatedNucleus {
        final Stage stage;
        final Job root;
        final StringBuilder shown = new StringBuilder();
        final List<Object> heard = new ArrayList<>();
        final ActorRef<Object> listener;
        final VmsTerminal terminal;
        final VmsChannel channel;
        int actors;

        SimulatedNucleus(Stage stage) {
            this.stage = stage;
            root = RootJob.start(stage.kernel(), behavior -> stage.spawn(behavior, "root", Kernel.PROPS));
            listener = collector(heard);
            Device device = new MemoryDevice(bytes -> shown.append(bytes.utf8String()));
            terminal = ask(VmsTerminal.create(root, "tty", device, VmsConfig.DEFAULT))
                    .get();
            channel = ask(terminal.connect(root, "c")).get();
        }

        ActorRef<Object> collector(List<Object> into) {
            Behavior<Object> collect = Behaviors.receiveMessage(message -> {
                into.add(message);
                return message.equals("stop") ? Behaviors.stopped() : Behaviors.same();
            });
            return stage.spawn(collect, "actor" + ++actors, Props.empty());
        }

        /** Makes the call from an actor of its own; the answer can be had once it has come. */
        @SuppressWarnings("unchecked")
        <R> Supplier<Answer<R>> start(Call<R> call) {
            List<Object> answers = new ArrayList<>();
            call.tell(Caller.of(collector(answers)));
            stage.settle();
            return () -> {
                assertThat(answers).hasSize(1);
                return (Answer<R>) answers.get(0);
            };
        }

        <R> Answer<R> ask(Call<R> call) {
            return start(call).get();
        }

        void type(String keys) {
            ask(terminal.type(Bytes.of(keys)));
        }

        String fact(String name) {
            return ask(terminal.inspect()).get().fact(name);
        }
    }

    private static void onBench(int seeds, Consumer<SimulatedNucleus> test) {
        for (int seed = 0; seed < seeds; seed++) {
            ScenarioRuns.SIMULATION.run(
                    Simulation.Rules.DEFAULT, new RandomStrategy(seed), VmsApiTest::failOnCrash, stage -> {
                        test.accept(new SimulatedNucleus(stage));
                        return Done.done();
                    });
        }
    }

    private static void failOnCrash(Event event) {
        if (event instanceof Event.Crashed crashed) {
            throw new AssertionError(crashed.source().describe() + " crashed", crashed.cause());
        }
    }

    @Test
    void aTaskPromptsReadsAndWrites() {
        onBench(SEEDS, nucleus -> {
            nucleus.ask(nucleus.root.createTask("greeter", 128, rq -> {
                VmsChannel tt = rq.call(nucleus.terminal.connect(rq.job(), "tt"));
                Ticket name = rq.call(tt.qio(Read.of(80).withPrompt("Name: ").with(Read.Modifier.CVTLOW)));
                ByteString typed = rq.call(tt.synch(name)).buffer();
                rq.call(tt.qiow(Write.of("Hello, " + typed.utf8String())));
                rq.call(tt.print(rq.call(tt.synch(name)).status() + "\n"));
                rq.call(tt.deassign());
            }));
            nucleus.type("ann\r");
            assertThat(nucleus.shown).hasToString("Name: ANN\r\nHello, ANN\rSS$_BADPARAM\r\n");
            assertThat(nucleus.fact("channels")).isEqualTo("1");
        });
    }

    @Test
    void astsReachAPlainActorInOrder() {
        onBench(SEEDS, nucleus -> {
            VmsChannel channel = nucleus.channel;
            nucleus.ask(channel.enableAst(AstTrigger.Interrupt.CTRL_Y, nucleus.listener));
            Ticket ticket =
                    nucleus.ask(channel.qio(Read.of(80), nucleus.listener, 42)).get();
            nucleus.type("ab\031");
            ByteString none = ByteString.emptyByteString();
            assertThat(nucleus.heard)
                    .containsExactly(
                            new Ast.Completion(
                                    ticket,
                                    42,
                                    new IoStatusBlock(VmsStatus.CONTROLY, 2, Bytes.of("ab"), none, Optional.empty())),
                            new Ast.Attention(channel, AstTrigger.Interrupt.CTRL_Y, 0x19, VmsStatus.NORMAL));
        });
    }

    @Test
    void aRequestWithAnAstGetsOneWhenItsChannelGoesOrHasGone() {
        onBench(SEEDS, nucleus -> {
            VmsChannel other =
                    nucleus.ask(nucleus.terminal.connect(nucleus.root, "other")).get();
            nucleus.ask(other.qio(Read.of(80), nucleus.listener, 1));
            nucleus.ask(other.delete());
            nucleus.ask(nucleus.channel.deassign());
            nucleus.ask(nucleus.channel.qio(Read.of(80), nucleus.listener, 2));
            assertThat(nucleus.heard)
                    .extracting(ast -> ((Ast.Completion) ast).result().status())
                    .containsExactly(VmsStatus.ABORT, VmsStatus.IVCHAN);
        });
    }

    @Test
    void readLineYieldsTheLineOrNothing() {
        onBench(SEEDS, nucleus -> {
            Map<String, Optional<ByteString>> lines = new LinkedHashMap<>();
            lines.put("a\033[15~b\r", Optional.of(Bytes.of("ab")));
            Stream.of("x\032", "x\003", "x\031").forEach(keys -> lines.put(keys, Optional.empty()));
            lines.forEach((keys, line) -> {
                Supplier<Answer<Optional<ByteString>>> read = nucleus.start(nucleus.channel.readLine(Bytes.of("$ ")));
                nucleus.type(keys);
                assertThat(read.get().get()).isEqualTo(line);
            });
            assertThat(nucleus.shown).startsWith("$ ab\r\n$ x*EXIT*\r\n");
        });
    }

    @Test
    void theCommonCallsFailWithIrmxCodes() {
        onBench(1, nucleus -> {
            assertThat(nucleus.ask(nucleus.channel.print("x".repeat(2 << 20))).status())
                    .isEqualTo(Status.LIMIT);
            var cancelled = nucleus.start(nucleus.channel.readLine(Bytes.of("")));
            nucleus.ask(nucleus.channel.cancel());
            assertThat(cancelled.get().status()).isEqualTo(Status.FLUSHING);
            nucleus.ask(nucleus.terminal.dropLine(3));
            assertThat(nucleus.ask(nucleus.channel.print("x")).status()).isEqualTo(Status.IO);
        });
    }

    @Test
    void aReaderThatGoesAwayFreesTheTerminal() {
        onBench(SEEDS, nucleus -> {
            Task task = nucleus.ask(
                            nucleus.root.createTask("reader", 128, rq -> rq.call(nucleus.channel.qiow(Read.of(80)))))
                    .get();
            assertThat(nucleus.ask(nucleus.root.snapshot()).get().waits()).contains("reader waits for input at tty");
            nucleus.ask(task.delete());
            assertThat(nucleus.fact("read")).isEqualTo("none");

            nucleus.channel.qiow(Read.of(80)).tell(Caller.of(nucleus.listener));
            nucleus.stage.settle();
            assertThat(nucleus.fact("read")).isEqualTo("active");
            nucleus.listener.tell("stop");
            nucleus.stage.settle();
            assertThat(nucleus.fact("read")).isEqualTo("none");
        });
    }

    @Test
    void uncollectedTicketsAreBoundedAndOutliveDeassign() {
        onBench(1, nucleus -> {
            Call<Ticket> poll = nucleus.channel.qio(Read.of(0xFFFF).withTimeout(Duration.ZERO));
            List<Ticket> tickets =
                    Stream.generate(() -> nucleus.ask(poll).get()).limit(17).toList();
            nucleus.ask(nucleus.channel.deassign());
            assertThat(nucleus.ask(nucleus.channel.synch(tickets.get(15))).get().status())
                    .isEqualTo(VmsStatus.TIMEOUT);
            assertThat(nucleus.ask(nucleus.channel.synch(tickets.get(16))).get().status())
                    .isEqualTo(VmsStatus.EXQUOTA);
        });
    }

    @Test
    void drainingARemoteTerminalWaitsForTheDisplay() {
        onBench(SEEDS, nucleus -> {
            VmsTerminal far = nucleus.ask(
                            nucleus.terminal.setHost(nucleus.root, "far", HostLink.of(Duration.ofSeconds(1))))
                    .get();
            VmsChannel remote = nucleus.ask(far.connect(nucleus.root, "remote")).get();
            nucleus.ask(remote.print("a"));
            nucleus.ask(remote.print("b"));
            far.drain().tell(Caller.of(nucleus.listener));
            nucleus.stage.pass(Duration.ofMillis(3999).toNanos());
            assertThat(nucleus.heard).isEmpty();
            nucleus.stage.pass(Duration.ofMillis(1).toNanos());
            assertThat(nucleus.heard).hasSize(1);
            assertThat(nucleus.shown).hasToString("ab");
        });
    }

    @Test
    void badArgumentsAreNamed() {
        assertThatThrownBy(() -> Read.of(65_536)).hasMessage("a read's size is 0 to 65535, not 65536");
        assertThatThrownBy(() -> Read.of(1).withTimeout(Duration.ofSeconds(-1))).hasMessageContaining("time limit");
        assertThatThrownBy(() -> VmsConfig.DEFAULT.withTypeAhead(32_768)).hasMessageContaining("TTY_TYPAHDSZ");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            terminal t vms set=hostsink            | hostsync
            terminal t vms set=remote              | REMOTE follows the carrier
            terminal t vms set=wrap clear=wrap     | WRAP is both set and cleared
            terminal t vms width=0                 | from 1 to 511
            terminal t vms autochar="ab"           | one byte
            terminal t vms set-host=h              | not an OpenVMS terminal
            terminal t vms set-host=tty width=40   | has the width and page of
            cancel user                            | not a channel
            ast c outband                          | expected keys=
            ast c outband keys="a"                 | 0 to 31, not 97
            """)
    void badStatementsAreExplained(String statement, String explanation) {
        String text = "terminal h handler\nconnection user h\nterminal tty vms\nconnection c tty\n" + statement;
        assertThatThrownBy(() -> Dialects.LANGUAGE.parse("test.rmx", text)).hasMessageContaining(explanation);
    }
}
