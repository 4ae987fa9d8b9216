package dev.rmx.devices.internal.os;

import static org.assertj.core.api.Assertions.assertThat;

import akka.util.ByteString;
import dev.rmx.devices.internal.Bytes;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TelnetCodecTest {
    private static String exchange(List<byte[]> packets) {
        TelnetCodec codec = new TelnetCodec(false);
        Bytes keys = new Bytes();
        Bytes replies = new Bytes();
        packets.forEach(packet -> keys.add(codec.decode(ByteString.fromArray(packet), replies)));
        return HexFormat.of().formatHex(keys.copy().toArray()) + "/"
                + HexFormat.of().formatHex(replies.copy().toArray());
    }

    @ParameterizedTest
    @CsvSource({
        "610d0a62, 610d62/",
        "610d0062, 610d62/",
        "610d620d0d, 610d620d0d/",
        "0a, 0a/",
        "ffff61, ff61/",
        "fffa18ffff00fff061, 61/",
        "fff4fff7fff1fff2, 037f/",
        // Agreeing to what was offered needs no answer; anything else is refused, and a refusal is not answered.
        "fffd01fffd03fffb03fffb1ffffd01, /",
        "fffd18fffb20fffe18fffc20, /fffc18fffe20",
        "fffd01fffe01fffe01fffd01, /fffc01fffb01",
        "fffe01, /"
    })
    void decodes(String arrived, String keysAndReplies) {
        assertThat(exchange(List.of(HexFormat.of().parseHex(arrived)))).isEqualTo(keysAndReplies);
    }

    @Property(tries = 300, seed = "1")
    void packetsMaySplitAnywhere(@ForAll long seed) {
        Random random = new Random(seed);
        int[] alphabet = {255, 255, 255, 253, 251, 254, 252, 250, 240, 13, 10, 0, 1, 3, 'a'};
        byte[] all = new byte[60];
        List<byte[]> packets = new ArrayList<>();
        for (int i = 0; i < all.length; i++) {
            all[i] = (byte) alphabet[random.nextInt(alphabet.length)];
            packets.add(new byte[] {all[i]});
        }
        assertThat(exchange(packets)).isEqualTo(exchange(List.of(all)));
    }

    @ParameterizedTest
    @CsvSource({
        "fffa1f00500018fff0, 80x24",
        "fffa1f00ffff012cfff0, 255x300",
        "fffa1f00500018fff0fffa1f00280018fff0, 40x24",
        "fffa1f0050fff0, none",
        "fffa1f0050001800fff0, none",
        "fffa1800500018fff0, none"
    })
    void reportsTheLatestWindowSizeOnce(String arrived, String size) {
        TelnetCodec codec = new TelnetCodec(false);
        for (byte each : HexFormat.of().parseHex(arrived)) {
            assertThat(codec.decode(ByteString.fromInts(each), new Bytes()).size())
                    .isZero();
        }
        assertThat(codec.takeSize()
                        .map(window -> window.columns() + "x" + window.rows())
                        .orElse("none"))
                .isEqualTo(size);
        assertThat(codec.takeSize()).isEmpty();
    }

    @Test
    void outputDoublesIacAndPadsABareReturnEvenAcrossChunks() {
        TelnetCodec codec = new TelnetCodec(false);
        ByteString sent = codec.encode(ByteString.fromInts(255, 13))
                .concat(codec.encode(ByteString.fromInts(10, 13)))
                .concat(codec.encode(Bytes.of("a")));
        assertThat(sent.toArray()).containsExactly(255, 255, 13, 10, 13, 0, 'a');
    }
}
