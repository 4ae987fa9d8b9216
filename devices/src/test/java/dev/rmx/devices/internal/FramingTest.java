package dev.rmx.devices.internal;

import static org.assertj.core.api.Assertions.assertThat;

import akka.util.ByteString;
import dev.rmx.devices.LineSettings;
import dev.rmx.devices.Parity;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class FramingTest {
    private static final LineSettings EVEN = new LineSettings(0, 7, Parity.EVEN);

    @Test
    void aParityErrorKeepsItsPlaceAmongTheKeys() {
        List<LineEvent> events = new ArrayList<>();
        Framing.decode(ByteString.fromInts(0xE1, 0x62, 0x63), true, EVEN, events::add);
        assertThat(events)
                .containsExactly(
                        new LineEvent.Received(Bytes.of("a"), true),
                        new LineEvent.ParityError('b'),
                        new LineEvent.Received(Bytes.of("c"), true));
    }

    @Test
    void sevenBitsCarryParityOrNothingInBitSeven() {
        assertThat(Framing.encode(Bytes.of("ac"), EVEN).toArray()).containsExactly(0xE1, 0x63);
        assertThat(Framing.encode(ByteString.fromInts(0xE1), new LineSettings(0, 7, Parity.NONE))
                        .toArray())
                .containsExactly(0x61);
    }
}
