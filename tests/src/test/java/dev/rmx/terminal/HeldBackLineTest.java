package dev.rmx.terminal;

import static org.assertj.core.api.Assertions.assertThat;

import akka.Done;
import akka.util.ByteString;
import dev.rmx.devices.internal.Bytes;
import dev.rmx.handler.Handler;
import dev.rmx.handler.HandlerConfig;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.Queueing;
import dev.rmx.nucleus.Semaphore;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.TimeLimit;
import dev.rmx.rc3600.Rc3600Config;
import dev.rmx.rc3600.Rc3600Terminal;
import dev.rmx.support.HeldBackDevice;
import dev.rmx.support.SimulatedNucleus;
import dev.rmx.tsc.TscConfig;
import dev.rmx.tsc.TscConnection;
import dev.rmx.tsc.TscTerminal;
import dev.rmx.vms.VmsConfig;
import dev.rmx.vms.VmsTerminal;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What becomes of keys on a line that can be held back. */
class HeldBackLineTest {
    private static final ByteString NO_PROMPT = ByteString.emptyByteString();

    enum Kind {
        TSC,
        HANDLER,
        VMS,
        RC3600
    }

    private record Rig(
            SimulatedNucleus nucleus,
            HeldBackDevice device,
            Terminal tty,
            Connection connection,
            Semaphore interrupts) {
        void paste(String keys) {
            device.paste(keys);
            nucleus.stage.settle();
        }

        String readLine() {
            return nucleus.call(connection.readLine(NO_PROMPT)).orElseThrow().utf8String();
        }

        void expectLines(int count) {
            for (int i = 0; i < count; i++) {
                assertThat(readLine()).isEqualTo("order " + i);
            }
        }

        /** What is shown, less the RC3600's banner and the DC1 that starts each of its inputs. */
        String text() {
            return device.shown().replace("\021", "").replace(">c\r\n", "");
        }

        int interruptCount() {
            return nucleus.call(interrupts.receiveUnits(0, TimeLimit.FOREVER));
        }
    }

    private static String lines(int count) {
        return IntStream.range(0, count).mapToObj(i -> "order " + i + "\r").collect(Collectors.joining());
    }

    private static void run(Kind kind, Consumer<Rig> test) {
        for (int piece : List.of(1, 7, 5000)) {
            run(kind, new HeldBackDevice(piece, false), false, piece, test);
        }
    }

    private static void run(Kind kind, HeldBackDevice device, boolean overflow, long seed, Consumer<Rig> test) {
        SimulatedNucleus.run(seed, nucleus -> {
            Job root = nucleus.root;
            Semaphore interrupts = nucleus.call(root.createSemaphore("interrupts", 0, 9, Queueing.FIFO));
            Call<? extends Terminal> create = switch (kind) {
                case TSC -> TscTerminal.create(root, "tty", device, TscConfig.DEFAULT.withOverflow(overflow));
                case HANDLER ->
                    Handler.create(
                            root,
                            "tty",
                            device,
                            HandlerConfig.DEFAULT.withOverflow(overflow).withAbort(interrupts.sendUnits(1)));
                case VMS -> VmsTerminal.create(root, "tty", device, VmsConfig.DEFAULT.withOverflow(overflow));
                case RC3600 -> Rc3600Terminal.create(root, "tty", device, Rc3600Config.DEFAULT.withOverflow(overflow));
            };
            Terminal tty = nucleus.call(create);
            Connection connection = nucleus.call(tty.connect(root, "c"));
            if (connection instanceof TscConnection tsc) {
                nucleus.call(tsc.setSignal(3, interrupts));
            }
            test.accept(new Rig(nucleus, device, tty, connection, interrupts));
        });
    }

    @ParameterizedTest
    @EnumSource
    void everyPastedLineArrivesAndThenTheInputEnds(Kind kind) {
        run(kind, rig -> {
            rig.paste(lines(100));
            rig.device.endInput();
            rig.expectLines(100);
            assertThat(rig.text()).isEqualTo(lines(100).replace("\r", "\r\n"));
            assertThat(rig.nucleus.attempt(rig.connection.readLine(NO_PROMPT)).status())
                    .isEqualTo(Status.IO);
        });
    }

    @ParameterizedTest
    @EnumSource
    void aFloodIsHeldBackAndGoesOnAsItIsRead(Kind kind) {
        String line = "x".repeat(127);
        run(kind, new HeldBackDevice(1000, false), false, 1, rig -> {
            int size = 128 * 700;
            rig.paste((line + "\r").repeat(700));
            assertThat(size - rig.device.unsent()).isBetween(64 * 1024, 72 * 1024);
            for (int i = 0; i < 700; i++) {
                assertThat(rig.readLine()).isEqualTo(line);
            }
        });
    }

    @ParameterizedTest
    @EnumSource(names = {"TSC", "HANDLER"})
    void keysThatActAtOnceDoSoFromBehindWaitingOnes(Kind kind) {
        run(kind, rig -> {
            rig.paste(lines(50) + "\023\003");
            assertThat(rig.interruptCount()).isEqualTo(1);
            var print = rig.nucleus.begin(rig.connection.print("held"));
            assertThat(print.get()).isEmpty();
            rig.paste("\021");
            assertThat(SimulatedNucleus.status(print)).isEqualTo(Status.OK);
            rig.expectLines(50);
        });
    }

    @ParameterizedTest
    @EnumSource(names = {"TSC", "HANDLER"})
    void aQuotedKeyWaitsWithTheRestWhereverTheRoomEnds(Kind kind) {
        for (int before = 253; before <= 257; before++) {
            int blankLines = before;
            run(kind, new HeldBackDevice(1, false), false, before, rig -> {
                rig.paste("\r".repeat(blankLines) + "\020\003\020\020\003\r");
                assertThat(rig.interruptCount()).isEqualTo(1);
                IntStream.range(0, blankLines).forEach(i -> rig.readLine());
                assertThat(rig.readLine()).isEqualTo("\003\020");
            });
        }
    }

    @Test
    void emptyingTheTypeAheadDropsTheKeysThatWaitBehindIt() {
        run(Kind.TSC, rig -> {
            rig.paste(lines(50) + "\025fresh\r");
            assertThat(rig.readLine()).isEqualTo("fresh");
        });
    }

    @ParameterizedTest
    @EnumSource(names = {"TSC", "HANDLER"})
    void aProgramsKeysOverflowAndDoNotWait(Kind kind) {
        run(kind, rig -> {
            rig.paste(lines(50));
            rig.nucleus.call(rig.tty.type(Bytes.of("lost")));
            assertThat(rig.device.shown()).isEqualTo(kind == Kind.TSC ? "\007".repeat(4) : "");
            rig.expectLines(50);
        });
    }

    @ParameterizedTest
    @EnumSource(names = {"TSC", "HANDLER"})
    void theSettingBringsBackTheOriginalsOverflow(Kind kind) {
        run(kind, new HeldBackDevice(100, false), true, 1, rig -> {
            rig.paste("\r".repeat(300));
            assertThat(rig.device.shown()).isEqualTo(kind == Kind.TSC ? "\007".repeat(44) : "");
            IntStream.range(0, kind == Kind.TSC ? 256 : 0).forEach(i -> rig.readLine());
            assertThat(rig.nucleus.begin(rig.connection.readLine(NO_PROMPT)).get())
                    .isEmpty();
        });
    }

    @ParameterizedTest
    @EnumSource
    void echoFollowsThePrompt(Kind kind) {
        run(kind, rig -> {
            rig.paste("a\rb\r");
            rig.nucleus.call(rig.connection.readLine(Bytes.of("1>")));
            rig.nucleus.call(rig.connection.readLine(Bytes.of("2>")));
            assertThat(rig.text()).isEqualTo("1>a\r\n2>b\r\n");
        });
    }

    @ParameterizedTest
    @EnumSource
    void afterAHangUpReadsTakeWhatWaitsButAWriteFails(Kind kind) {
        run(kind, rig -> {
            rig.paste(lines(100));
            rig.device.port().hangUp();
            rig.expectLines(20);
            assertThat(rig.nucleus.attempt(rig.connection.print("late")).status())
                    .isEqualTo(Status.IO);
            assertThat(rig.nucleus.attempt(rig.connection.readLine(NO_PROMPT)).status())
                    .isEqualTo(Status.IO);
        });
    }

    @ParameterizedTest
    @EnumSource(names = {"TSC", "HANDLER", "VMS"})
    void waitingKeysDoNotKeepAHangUpFromEndingStoppedOutput(Kind kind) {
        run(kind, rig -> {
            rig.paste("\023" + lines(50));
            var print = rig.nucleus.begin(rig.connection.print("held"));
            rig.device.port().hangUp();
            rig.nucleus.stage.settle();
            assertThat(SimulatedNucleus.status(print)).isEqualTo(Status.IO);
        });
    }

    @ParameterizedTest
    @EnumSource
    void aDroppedLineIsGoneAtOnce(Kind kind) {
        run(kind, rig -> {
            rig.paste(lines(50));
            rig.nucleus.call(rig.tty.dropLine(2));
            assertThat(rig.nucleus.attempt(rig.connection.readLine(NO_PROMPT)).status())
                    .isEqualTo(Status.IO);
        });
    }

    @ParameterizedTest
    @EnumSource(names = {"TSC", "HANDLER"})
    void aPipesKeysKeepTheirPlaceUnlessOutputIsHeld(Kind kind) {
        run(kind, new HeldBackDevice(100, true), false, 1, rig -> {
            rig.paste("a\023\rb\r\021c\r\003");
            assertThat(rig.readLine()).isEqualTo("a");
            rig.nucleus.call(rig.connection.print("resumed"));
            assertThat(rig.readLine() + rig.readLine()).isEqualTo("bc");
            assertThat(rig.interruptCount()).isZero();
        });
    }

    @ParameterizedTest
    @EnumSource
    void aDeletionIsAnsweredOnceTheDeviceIsReleased(Kind kind) {
        run(kind, rig -> {
            CompletableFuture<Done> released = rig.device.releaseSlowly();
            var read = rig.nucleus.begin(rig.connection.readLine(NO_PROMPT));
            var deletion = rig.nucleus.begin(rig.tty.delete());
            assertThat(read.get()).isPresent();
            assertThat(deletion.get()).isEmpty();
            released.complete(Done.done());
            rig.nucleus.stage.settle();
            assertThat(SimulatedNucleus.status(deletion)).isEqualTo(Status.OK);
        });
    }
}
