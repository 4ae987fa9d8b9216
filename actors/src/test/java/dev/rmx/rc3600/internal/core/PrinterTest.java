package dev.rmx.rc3600.internal.core;

import static org.assertj.core.api.Assertions.assertThat;

import akka.util.ByteString;
import dev.rmx.devices.internal.Bytes;
import dev.rmx.devices.internal.Encoding;
import org.junit.jupiter.api.Test;

class PrinterTest {
    private final Bytes echo = new Bytes();
    private final Printer printer = new Printer(Alphabet.F15, Encoding.BYTES, echo);

    private ByteString print(String text) {
        Printer.Printout printout = printer.prepare(null, Bytes.of(text));
        printer.finish(printout, printout.bytes().size());
        return printout.bytes();
    }

    @Test
    void eachKindOfLineEndGoesOutOnceEvenIfSplit() {
        assertThat(print("a\nb\r\nc\r")).isEqualTo(Bytes.of("a\r\nb\r\nc\r\n"));
        assertThat(print("\nd")).isEqualTo(Bytes.of("d"));
    }

    @Test
    void skippedBytesAndTheNulAreCounted() {
        Printer.Printout printout = printer.prepare("ED", Bytes.of("a\t\021b\0c"));
        assertThat(printout.bytes()).isEqualTo(Bytes.of(">ED\r\nab"));
        assertThat(printer.finish(printout, 7)).isEqualTo(5);
    }

    @Test
    void outputCutWithinALineEndFinishesIt() {
        assertThat(printer.finish(printer.prepare(null, Bytes.of("ab\ncd")), 3)).isEqualTo(3);
        assertThat(echo.take()).isEqualTo(Bytes.of("\n"));
    }

    @Test
    void theNameMarkFollowsTheModelsCursorCodes() {
        print("a");
        assertThat(printer.nameMark()).isEqualTo("\r\n>");
        print("\210");
        assertThat(printer.nameMark()).isEqualTo(">");
        print("\206\205\200");
        assertThat(printer.nameMark()).isEqualTo("\r\n>");
    }
}
