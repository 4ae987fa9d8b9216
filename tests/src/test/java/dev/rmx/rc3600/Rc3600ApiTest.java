package dev.rmx.rc3600;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import akka.util.ByteString;
import dev.rmx.devices.Device;
import dev.rmx.devices.MemoryDevice;
import dev.rmx.devices.internal.Bytes;
import dev.rmx.nucleus.Answer;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.Task;
import dev.rmx.support.ScenarioRuns;
import dev.rmx.support.SimulatedNucleus;
import dev.rmx.terminal.Connection;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class Rc3600ApiTest {
    /** A console with two processes. */
    private static final class Desk {
        final SimulatedNucleus nucleus;
        final StringBuilder paper = new StringBuilder();
        final Rc3600Terminal tty;
        final Rc3600Process edit;
        final Rc3600Process clock;

        Desk(SimulatedNucleus nucleus, int baud) {
            this.nucleus = nucleus;
            Device device = new MemoryDevice(bytes -> paper.append(bytes.utf8String()));
            tty = nucleus.call(Rc3600Terminal.create(nucleus.root, "tty", device, Rc3600Config.DEFAULT.withBaud(baud)));
            edit = nucleus.call(tty.connect(nucleus.root, "EDIT"));
            clock = nucleus.call(tty.connect(nucleus.root, "CLOCK"));
        }

        void type(String keys) {
            nucleus.call(tty.type(Bytes.of(keys)));
        }

        Supplier<Optional<Answer<Optional<ByteString>>>> readLine(Rc3600Process process, String prompt) {
            return nucleus.begin(process.readLine(Bytes.of(prompt)));
        }

        String takePaper() {
            String text = paper.toString();
            paper.setLength(0);
            return text;
        }
    }

    private static void atDesk(Consumer<Desk> test) {
        SimulatedNucleus.run(nucleus -> test.accept(new Desk(nucleus, 0)));
    }

    private static Optional<String> line(Supplier<Optional<Answer<Optional<ByteString>>>> read) {
        return read.get().orElseThrow().get().map(ByteString::utf8String);
    }

    @Test
    void aStraightLineTaskSendsMessagesAndWaitsForAnswers() {
        atDesk(desk -> {
            desk.nucleus.runTask(rq -> {
                assertThat(rq.call(desk.edit.exchange(Rc3600Message.output(Bytes.of("NAME? "))))
                                .count())
                        .isEqualTo(6);
                Rc3600Process.Buffer buffer = rq.call(desk.edit.sendMessage(Rc3600Message.input(80)));
                rq.call(desk.tty.type(Bytes.of("DAN\r")));
                assertThat(rq.attempt(desk.clock.waitAnswer(buffer)).status()).isEqualTo(Status.PARAM);
                rq.call(desk.edit.close());
                assertThat(rq.call(desk.edit.waitAnswer(buffer))).isEqualTo(new Rc3600Answer(0, 4, Bytes.of("DAN\n")));
                assertThat(rq.attempt(desk.edit.waitAnswer(buffer)).status()).isEqualTo(Status.CONTEXT);
            });
            assertThat(desk.takePaper()).isEqualTo(">EDIT\r\nNAME? \021DAN\r\n");
        });
    }

    @Test
    void readLineComesBackAfterAnothersOutput() {
        atDesk(desk -> {
            var read = desk.readLine(desk.edit, "- ");
            desk.type("LOST");
            var tick = desk.nucleus.begin(desk.clock.print("TI\0CK\n"));
            desk.nucleus.pass(Duration.ofSeconds(5));
            assertThat(SimulatedNucleus.status(tick)).isEqualTo(Status.OK);
            desk.type("QUIT\r");
            assertThat(line(read)).contains("QUIT");
            assertThat(desk.takePaper()).isEqualTo(">EDIT\r\n- \021LOST\r\n>CLOCK\r\nTICK\r\n>EDIT\r\n- \021QUIT\r\n");
        });
    }

    @Test
    void twoPromptsTakeTurnsAndLeaveNoTimerRunning() {
        atDesk(desk -> {
            var first = desk.readLine(desk.edit, "E:");
            var second = desk.readLine(desk.clock, "C:");
            assertThat(desk.nucleus.stage.advance(Long.MAX_VALUE)).isFalse();
            desk.type("\007clock\r2\r1\r");
            assertThat(line(first)).contains("1");
            assertThat(line(second)).contains("2");
            assertThat(desk.takePaper()).isEqualTo(">EDIT\r\nE:\021\r\n>clock\r\nC:\0212\r\n>EDIT\r\nE:\0211\r\n");
        });
    }

    @Test
    void keysTypedWhileASlowPromptIsPrintedAreKept() {
        SimulatedNucleus.run(nucleus -> {
            Desk desk = new Desk(nucleus, 110);
            var read = desk.readLine(desk.edit, "READY> ");
            desk.type("GO\r");
            assertThat(line(read)).contains("GO");
        });
    }

    @Test
    void readLineYieldsNothingWhenTheTypistBreaksOff() {
        atDesk(desk -> {
            desk.nucleus.call(desk.edit.sendMessage(Rc3600Message.attention(1)));
            for (String keys : List.of("A\003", "A\032", "A\033")) {
                var read = desk.readLine(desk.edit, "");
                desk.type(keys);
                assertThat(line(read)).isEmpty();
            }
            var read = desk.readLine(desk.edit, "");
            desk.type("A\t");
            assertThat(line(read)).contains("A");
        });
    }

    @Test
    void theConnectionCallsFailWithTheCommonCodes() {
        atDesk(desk -> {
            assertThat(desk.nucleus
                            .attempt(desk.edit.print("x".repeat((1 << 20) + 1)))
                            .status())
                    .isEqualTo(Status.LIMIT);
            var closed = desk.readLine(desk.edit, "");
            var lost = desk.readLine(desk.clock, "");
            desk.nucleus.call(desk.edit.close());
            desk.nucleus.call(desk.tty.dropLine(3));
            assertThat(SimulatedNucleus.status(closed)).isEqualTo(Status.FLUSHING);
            assertThat(SimulatedNucleus.status(lost)).isEqualTo(Status.IO);
        });
    }

    @Test
    void theInputOfACallerThatHasGoneIsTakenBack() {
        atDesk(desk -> {
            Task reader = desk.nucleus.task("reader", rq -> rq.call(desk.edit.exchange(Rc3600Message.input(80))));
            SimulatedNucleus.Client actor = desk.nucleus.client("actor");
            actor.begin(desk.edit.readLine(Bytes.of("")));
            desk.nucleus.stage.settle();
            assertThat(desk.nucleus.call(desk.nucleus.root.snapshot()).waits())
                    .containsExactly("reader waits for input at tty", "actor waits for input at tty");
            actor.stop();
            desk.nucleus.call(reader.delete());
            var read = desk.readLine(desk.edit, "");
            desk.type("MINE\r");
            assertThat(line(read)).contains("MINE");
        });
    }

    @Test
    void uncollectedAnswersAreBounded() {
        SimulatedNucleus.run(1, nucleus -> {
            Desk desk = new Desk(nucleus, 0);
            SimulatedNucleus.Client sender = nucleus.client("sender");
            for (int i = 0; i < 4096; i++) {
                sender.begin(desk.edit.sendMessage(Rc3600Message.control()));
            }
            nucleus.stage.settle();
            Rc3600Process.Buffer refused = nucleus.call(desk.edit.sendMessage(Rc3600Message.control()));
            assertThat(nucleus.call(desk.edit.waitAnswer(refused)).status()).isEqualTo(Rc3600Answer.LIMIT);
            nucleus.call(desk.edit.waitAnswer(sender.answers().get(0).get(Rc3600Process.Buffer.class)));
            assertThat(nucleus.call(desk.edit.exchange(Rc3600Message.control())).status())
                    .isZero();
        });
    }

    @Test
    void keysFromAPipeWaitForARead() {
        SimulatedNucleus.run(nucleus -> {
            Device pipe = new Device() {
                @Override
                public void open(Device.Port port) {
                    port.received(Bytes.of("ONE\rTWO\r"));
                    port.endOfInput();
                }

                @Override
                public boolean transmit(ByteString bytes) {
                    return true;
                }

                @Override
                public boolean isScripted() {
                    return true;
                }
            };
            nucleus.runTask(rq -> {
                Rc3600Terminal tty = rq.call(Rc3600Terminal.create(rq.job(), "tty", pipe, Rc3600Config.DEFAULT));
                Connection process = rq.call(tty.connect(rq.job(), "P"));
                for (String expected : List.of("ONE", "TWO")) {
                    rq.call(process.print("NEXT\n"));
                    assertThat(rq.call(process.readLine(Bytes.of("- ")))).contains(Bytes.of(expected));
                }
                assertThat(rq.attempt(process.readLine(Bytes.of("- "))).status())
                        .isEqualTo(Status.IO);
            });
        });
    }

    @Test
    void badNamesAndMessagesAreRefusedWithTheCause() {
        atDesk(desk -> {
            for (String name : List.of("A\rB", "N".repeat(65))) {
                assertThat(desk.nucleus
                                .attempt(desk.tty.connect(desk.nucleus.root, name))
                                .failure())
                        .hasMessageContaining("E$PARAM")
                        .hasMessageContaining("at most 64 bytes, and no control character");
            }
        });
        assertThatThrownBy(() -> Rc3600Message.input(65_536)).hasMessage("a count is 0 to 65535, not 65536");
        assertThatThrownBy(() -> ScenarioRuns.run("terminal t rc3600\nconnection c t\nread c 5 operation=3", 0))
                .hasMessageContaining("operation: cannot output 5 bytes of the 0 given");
        assertThatThrownBy(() -> ScenarioRuns.run("terminal t handler\nconnection c t\ncontrol c", 0))
                .hasMessageContaining("only a connection to an rc3600 terminal");
    }
}
