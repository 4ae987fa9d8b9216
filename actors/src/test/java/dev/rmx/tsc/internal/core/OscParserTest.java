package dev.rmx.tsc.internal.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rmx.devices.internal.Bytes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OscParserTest {
    @Test
    void wordsMayBeSpelledOutAndListsMixed() {
        assertThat(OscParser.parse(Bytes.of("lock ; Terminal: scroll = 5, C8=11, E3=8; modem: wait=answer; S:a;b")))
                .containsExactly(
                        Directive.Simple.LOCK,
                        new Directive.SetMode(Mode.SCROLL_LINES, 5),
                        new Directive.AssignKey(8, KeyFunction.RUBOUT),
                        new Directive.Pair(3, 8),
                        Directive.ToModem.AWAIT_ANSWER,
                        new Directive.Stuff(Bytes.of("a;b")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            C:E      | expected = at byte 4
            C:Z=1    | there is no mode C:Z
            T:X=256  | T:X is 1 to 255, not 256
            T:C65=1  | a control character is 0 to 31 or 127, not 65
            T:E2=192 | escape sequence 2 cannot be simulated
            L U      | expected ; or the end at byte 3
            """)
    void aMistakeIsNamed(String text, String message) {
        assertThatThrownBy(() -> OscParser.parse(Bytes.of(text))).hasMessage(message);
    }
}
