package dev.rmx.tsc.internal.core;

import static dev.rmx.terminal.internal.Fixtures.utf8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rmx.devices.internal.Encoding;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class Utf8Test {
    private static final Setup UTF_8 = Setup.DEFAULT.with(copy -> copy.encoding = Encoding.UTF_8);

    private static String lineRead(PlainTerminal tty, String keys) {
        List<Outcome> read = tty.read(tty.connect("c"));
        tty.type(utf8(keys));
        return read.get(0).line().orElseThrow().utf8String();
    }

    @ParameterizedTest
    @CsvSource({"é, 1", "e\u0301, 1", "漢, 2", "😀, 2"})
    void ruboutTakesAWholeCharacterAndItsColumns(String character, int columns) {
        PlainTerminal tty = new PlainTerminal(UTF_8, "T:H=0");
        assertThat(lineRead(tty, "a" + character + "\177b\r")).isEqualTo("ab");
        assertThat(tty.drain()).isEqualTo(utf8("a" + character + "\b \b".repeat(columns) + "b\r\n"));
    }

    @Test
    void withoutTheSettingRuboutTakesOneByte() {
        assertThat(lineRead(new PlainTerminal("T:H=0"), "é\177\r")).isEqualTo("\ufffd");
    }

    @Test
    void paperShowsTheDeletedCharacterWhole() {
        PlainTerminal tty = new PlainTerminal(UTF_8, "T:H=1");
        assertThat(lineRead(tty, "aé漢\177\177\r")).isEqualTo("a");
        assertThat(tty.drain()).isEqualTo(utf8("aé漢#漢é#\r\n"));
    }

    @Test
    void aFullLineRefusesAWholeCharacterWithOneBell() {
        PlainTerminal tty = new PlainTerminal(UTF_8.with(copy -> copy.lineBuffer = 4), "T:H=0");
        assertThat(lineRead(tty, "ab漢é\r")).isEqualTo("abé");
        assertThat(tty.drain()).isEqualTo(utf8("ab\007é\r\n"));
    }

    @Test
    void soDoesAFullTypeAhead() {
        PlainTerminal tty = new PlainTerminal(UTF_8.with(copy -> copy.typeAhead = 3), "T:H=0");
        tty.type(utf8("abé"));
        assertThat(lineRead(tty, "\r")).isEqualTo("ab");
        assertThat(tty.drain()).isEqualTo("\007ab\r\n");
    }

    @Test
    void aQuotedCharacterIsUnseenAsAWhole() {
        PlainTerminal tty = new PlainTerminal(UTF_8, "T:H=0");
        assertThat(lineRead(tty, "\020éü\r")).isEqualTo("éü");
        assertThat(tty.drain()).isEqualTo(utf8("ü\r\n"));
    }

    @Test
    void theCursorCountsColumnsAndWrapsAWideCharacterWhole() {
        PlainTerminal tty = new PlainTerminal(UTF_8, "T:X=6");
        ConnectionState c = tty.connect("c");
        String bytes = utf8("é漢e\u0301x");
        bytes.chars().forEach(each -> tty.write(c, Character.toString(each)));
        assertThat(tty.fact("column") + "," + tty.fact("row")).isEqualTo("6,1");
        tty.write(c, utf8("漢"));
        assertThat(tty.fact("column") + "," + tty.fact("row")).isEqualTo("3,2");
    }
}
