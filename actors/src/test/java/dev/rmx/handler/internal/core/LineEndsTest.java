package dev.rmx.handler.internal.core;

import static org.assertj.core.api.Assertions.assertThat;

import akka.util.ByteString;
import dev.rmx.devices.internal.Bytes;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LineEndsTest {
    @Test
    void aLineFeedCountsOnlyOnceItAndItsReturnHaveLeft() {
        ByteString text = Bytes.of("a\nb");
        assertThat(LineEnds.withReturns(text)).isEqualTo(Bytes.of("a\r\nb"));
        assertThat(IntStream.rangeClosed(0, 4).map(sent -> LineEnds.countWithoutReturns(text, sent)))
                .containsExactly(0, 1, 1, 2, 3);
    }
}
