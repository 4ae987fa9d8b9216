package dev.rmx.rc3600.internal.core;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rmx.devices.internal.Bytes;
import dev.rmx.devices.internal.Encoding;
import org.junit.jupiter.api.Test;

class InputAreaTest {
    private final Bytes echo = new Bytes();
    private final InputArea area = new InputArea(new Printer(Alphabet.F13, Encoding.UTF_8, echo), Encoding.UTF_8);

    /** Returns whether the last key ended the input. */
    private boolean type(String keys) {
        boolean ended = false;
        for (int key : keys.chars().toArray()) {
            ended = area.take(key);
        }
        return ended;
    }

    @Test
    void extraCancelKeysAreEchoedUnlessTheyWouldStepOverAPrompt() {
        area.beginInput(9, false);
        type("a\177\177\b");
        assertThat(echo.take().utf8String()).isEqualTo("a__&");
        area.beginInput(9, true);
        type("a\177\177\b");
        assertThat(echo.take().utf8String()).isEqualTo("a_");
    }

    @Test
    void aCharacterIsCarriedToTheNextInputOnlyIfNoneOfItIsLost() {
        area.beginInput(2, false);
        assertThat(type("a\303")).isTrue();
        area.beginInput(2, false);
        assertThat(type("\251")).isTrue();
        assertThat(area.contents().utf8String()).isEqualTo("é");

        area.beginInput(2, false);
        type("a\303");
        area.loseKey();
        area.beginInput(2, false);
        assertThat(area.contents().size()).isZero();
    }

    @Test
    void anAreaTooSmallForAnyWholeCharacterTakesItsBytes() {
        area.beginInput(1, false);
        assertThat(type("\303")).isTrue();
        assertThat(area.contents()).isEqualTo(Bytes.of("\303"));
    }
}
