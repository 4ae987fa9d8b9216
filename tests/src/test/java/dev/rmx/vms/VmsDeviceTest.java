package dev.rmx.vms;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rmx.devices.internal.Bytes;
import dev.rmx.support.HeldBackDevice;
import dev.rmx.support.SimulatedNucleus;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** What a device that can be held back, and that has a window, means to the OpenVMS driver. */
class VmsDeviceTest {
    private static final String LINES = "a line\r".repeat(40);

    private record Rig(SimulatedNucleus nucleus, HeldBackDevice device, VmsChannel channel) {
        void paste(String keys) {
            device.paste(keys);
            nucleus.stage.settle();
        }

        IoStatusBlock qiow(IoFunction function) {
            return nucleus.call(channel.qiow(function));
        }

        /** All that has been typed, as one text. */
        String typed(Read.Modifier... modifiers) {
            Read all = Read.of(1000)
                    .withTerminators(Bytes.of(""))
                    .with(Read.Modifier.NOFILTR)
                    .with(modifiers);
            var read = nucleus.begin(channel.qiow(all.withTimeout(Duration.ofSeconds(1))));
            nucleus.pass(Duration.ofSeconds(1));
            return read.get().orElseThrow().get().data().utf8String();
        }
    }

    private static void run(VmsConfig config, Consumer<Rig> test) {
        for (int piece : List.of(1, 5000)) {
            SimulatedNucleus.run(piece, nucleus -> {
                HeldBackDevice device = new HeldBackDevice(piece, false);
                VmsTerminal tty = nucleus.call(VmsTerminal.create(nucleus.root, "tty", device, config));
                test.accept(new Rig(nucleus, device, nucleus.call(tty.connect(nucleus.root, "c"))));
            });
        }
    }

    @Test
    void keysThatActAtOncePassThoseThatWait() {
        run(VmsConfig.DEFAULT, rig -> {
            rig.nucleus.call(rig.channel.enableAst(new AstTrigger.OutOfBand(Bytes.of("\024"), false, false)));
            rig.paste(LINES + "\024\023");
            assertThat(rig.nucleus.call(rig.channel.awaitAst()).key()).isEqualTo(024);
            var write = rig.nucleus.begin(rig.channel.print("held"));
            assertThat(write.get()).isEmpty();
            rig.paste("\021");
            assertThat(rig.device.shown()).isEqualTo("held");
            assertThat(rig.typed()).isEqualTo(LINES);
        });
    }

    @Test
    void anOutOfBandKeyThatIsAlsoDataKeepsItsPlace() {
        run(VmsConfig.DEFAULT, rig -> {
            rig.nucleus.call(rig.channel.enableAst(new AstTrigger.OutOfBand(Bytes.of("\024"), true, false)));
            rig.paste(LINES + "\024end");
            assertThat(rig.typed()).isEqualTo(LINES + "\024end");
            assertThat(rig.nucleus.call(rig.channel.awaitAst()).key()).isEqualTo(024);
        });
    }

    @Test
    void whatEmptiesTheTypeAheadDropsTheKeysThatWait() {
        run(VmsConfig.DEFAULT, rig -> {
            for (String key : List.of("\030", "\031", "\003")) {
                rig.paste(LINES + key + "fresh");
                assertThat(rig.typed()).isEqualTo("fresh");
            }
            rig.paste(LINES);
            assertThat(rig.typed(Read.Modifier.PURGE)).isEmpty();
        });
    }

    @Test
    void theSettingBringsBackTheOverrun() {
        run(VmsConfig.DEFAULT.withOverflow(true), rig -> {
            rig.paste("x".repeat(100));
            assertThat(rig.device.shown()).isEqualTo("\007".repeat(30));
            IoStatusBlock read = rig.qiow(Read.of(200));
            assertThat(read.status()).isEqualTo(VmsStatus.DATAOVERUN);
            assertThat(read.count()).isEqualTo(78);
        });
    }

    @Test
    void theWindowSetsTheWidthAndPageOnlyIfItIsFollowed() {
        for (boolean follows : List.of(false, true)) {
            run(VmsConfig.DEFAULT.withFollowWindow(follows), rig -> {
                rig.device.port().resized(4, 1000);
                rig.nucleus.stage.settle();
                rig.qiow(Write.of("abcdef"));
                assertThat(rig.device.shown()).isEqualTo(follows ? "abcd\r\nef" : "abcdef");
                assertThat(rig.qiow(IoFunction.senseMode())
                                .sensed()
                                .orElseThrow()
                                .mode()
                                .page())
                        .isEqualTo(follows ? 255 : 24);
            });
        }
    }
}
