package dev.rmx.rc3600;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rmx.devices.internal.Bytes;
import dev.rmx.support.HeldBackDevice;
import dev.rmx.support.SimulatedNucleus;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** What a device that can be held back means to the RC3600 driver. */
class Rc3600DeviceTest {
    private record Rig(SimulatedNucleus nucleus, HeldBackDevice device, Rc3600Process edit, Rc3600Process copy) {
        void paste(String keys) {
            device.paste(keys);
            nucleus.stage.settle();
        }

        String input(int count) {
            return nucleus.call(edit.exchange(Rc3600Message.input(count)))
                    .data()
                    .utf8String();
        }
    }

    private static void run(Rc3600Config config, Consumer<Rig> test) {
        for (int piece : List.of(1, 5000)) {
            SimulatedNucleus.run(piece, nucleus -> {
                HeldBackDevice device = new HeldBackDevice(piece, false);
                Rc3600Terminal tty = nucleus.call(Rc3600Terminal.create(nucleus.root, "tty", device, config));
                Rc3600Process edit = nucleus.call(tty.connect(nucleus.root, "EDIT"));
                test.accept(new Rig(nucleus, device, edit, nucleus.call(tty.connect(nucleus.root, "COPY"))));
            });
        }
    }

    @Test
    void attentionPassesTheKeysThatWait() {
        run(Rc3600Config.DEFAULT, rig -> {
            var attention = rig.nucleus.begin(rig.copy.exchange(Rc3600Message.attention(1)));
            rig.paste("one\r\033two\r");
            assertThat(attention.get().orElseThrow().get().status()).isEqualTo(Rc3600Answer.ATTENTION);
            assertThat(rig.input(80) + rig.input(80)).isEqualTo("one\ntwo\n");
        });
    }

    @Test
    void aBellAndItsNamePassTheKeysThatWait() {
        run(Rc3600Config.DEFAULT, rig -> {
            rig.paste("one\r\007copy\rtwo\r");
            assertThat(rig.device.shown()).isEqualTo(">copy\r\nBUSY\r\n");
            assertThat(rig.input(80) + rig.input(80)).isEqualTo("one\ntwo\n");
        });
    }

    @Test
    void aCharacterThatFindsTheAreaFullGoesWholeToTheNextInput() {
        run(Rc3600Config.DEFAULT.withUtf8(true), rig -> {
            rig.paste("a\303\251\r");
            assertThat(rig.input(2)).isEqualTo("a");
            assertThat(rig.input(80)).isEqualTo("é\n");
        });
    }

    @Test
    void theSettingLosesKeysThatFindNoInput() {
        run(Rc3600Config.DEFAULT.withOverflow(true), rig -> {
            rig.paste("lost\r");
            var line = rig.nucleus.begin(rig.edit.readLine(Bytes.of("? ")));
            rig.paste("\177\177kept\r");
            assertThat(line.get().orElseThrow().get()).contains(Bytes.of("kept"));
            assertThat(rig.device.shown()).isEqualTo(">EDIT\r\n? \021kept\r\n");
        });
    }

    @Test
    void aPromptThatEndsItsLineNeedsNoOtherBeforeAName() {
        run(Rc3600Config.DEFAULT, rig -> {
            rig.nucleus.begin(rig.edit.readLine(Bytes.of("Go on\n")));
            rig.paste("\007");
            assertThat(rig.device.shown()).isEqualTo(">EDIT\r\nGo on\r\n\021>");
        });
    }
}
