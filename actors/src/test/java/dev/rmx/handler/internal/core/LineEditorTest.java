package dev.rmx.handler.internal.core;

import static org.assertj.core.api.Assertions.assertThat;

import akka.util.ByteString;
import dev.rmx.devices.internal.Bytes;
import dev.rmx.devices.internal.Encoding;
import dev.rmx.terminal.internal.Fixtures;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;

class LineEditorTest {
    private final Bytes echo = new Bytes();

    private String read(LineEditor editor, int count, String keys) {
        editor.begin(count);
        for (int key : keys.chars().toArray()) {
            ByteString message = editor.take(key, echo);
            if (message != null) {
                return Fixtures.text(message);
            }
        }
        throw new AssertionError("the read did not end");
    }

    private String echoed() {
        return Fixtures.text(echo.take());
    }

    private static LineEditor copying() {
        return new LineEditor(OptionalInt.empty(), Encoding.BYTES);
    }

    @Test
    void ruboutCopiesOrBlanksAndRingsOnAnEmptyLine() {
        assertThat(read(copying(), 9, "\177ab\177\r")).isEqualTo("a\n");
        assertThat(echoed()).isEqualTo("\007abb\r\n");
        assertThat(read(new LineEditor(OptionalInt.of('_'), Encoding.BYTES), 9, "ab\177\033"))
                .isEqualTo("a\033");
        assertThat(echoed()).isEqualTo("ab\b_\b");
    }

    @Test
    void aFullLineRingsAndDoesNotStoreItsTerminator() {
        assertThat(read(copying(), 2, "abc\r")).isEqualTo("ab");
        assertThat(echoed()).isEqualTo("ab\007\r\n");
    }

    @Test
    void inUtf8RuboutTakesAWholeCharacter() {
        assertThat(read(new LineEditor(OptionalInt.empty(), Encoding.UTF_8), 9, Fixtures.utf8("aé\177\r")))
                .isEqualTo("a\n");
        assertThat(echoed()).isEqualTo(Fixtures.utf8("aéé\r\n"));
        assertThat(read(new LineEditor(OptionalInt.of(' '), Encoding.UTF_8), 9, Fixtures.utf8("漢\177\r")))
                .isEqualTo("\n");
        assertThat(echoed()).isEqualTo(Fixtures.utf8("漢\b \b\b \b\r\n"));
    }

    @Test
    void inUtf8NoCharacterIsCutToFit() {
        LineEditor editor = new LineEditor(OptionalInt.empty(), Encoding.UTF_8);
        assertThat(read(editor, 4, Fixtures.utf8("ab漢é\r"))).isEqualTo(Fixtures.utf8("abé"));
        assertThat(echoed()).isEqualTo(Fixtures.utf8("ab\007é\r\n"));
        assertThat(read(editor, 3, "\022\r")).isEqualTo("ab\n");
    }

    @Test
    void controlPMakesTheNextKeyData() {
        assertThat(read(copying(), 9, "\020\r\020\177\r")).isEqualTo("\r\177\n");
    }

    @Test
    void controlRBringsBackAsMuchOfThePreviousLineAsFits() {
        LineEditor editor = copying();
        read(editor, 9, "abcd\r");
        assertThat(read(editor, 3, "\022\r")).isEqualTo("abc");
    }
}
