package dev.rmx.tsc.internal.core;

import static dev.rmx.tsc.internal.core.PlainTerminal.osc;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rmx.devices.internal.Bytes;
import dev.rmx.nucleus.Status;
import dev.rmx.terminal.internal.Fixtures;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DisciplineTest {
    private final PlainTerminal tty = new PlainTerminal("T:S=2");
    private final ConnectionState a = tty.connect("a");
    private final ConnectionState b = tty.connect("b");

    private static List<String> data(List<Outcome> outcome) {
        return outcome.stream().map(each -> Fixtures.text(each.data())).toList();
    }

    @Test
    void typeAheadIsEditedAndEchoedWhenAReadTakesIt() {
        tty.type("ax\177b\rnext");
        assertThat(tty.drain()).isEmpty();
        assertThat(data(tty.read(a))).containsExactly("ab\r\n");
        assertThat(tty.drain()).isEqualTo("ax\b \bb\r\n");
    }

    @Test
    void theRestOfALineGoesToTheNextReadOfAnyConnection() {
        tty.type("abcd\r");
        assertThat(data(tty.submit(a, Operation.read(3, 3)))).containsExactly("abc");
        assertThat(data(tty.read(b))).containsExactly("d\r\n");
    }

    @Test
    void aWriteEndsOnlyOnceItHasLeft() {
        List<Outcome> write = tty.write(a, "hello");
        assertThat(write).isEmpty();
        tty.drain();
        assertThat(write).extracting(Outcome::actual).containsExactly(5);
    }

    @Test
    void scrollingLetsOutTheLinesAskedFor() {
        tty.type("\027");
        tty.write(a, "1\n2\n3\n4\n");
        assertThat(tty.drain()).isEqualTo("1\n2\n");
        tty.type("\024");
        assertThat(tty.drain()).isEqualTo("1\n2\n3\n");
    }

    @Test
    void aReadThatTheLockSetsAsideKeepsWhatItHas() {
        List<Outcome> first = tty.read(a);
        tty.type("ab");
        tty.submit(b, Operation.LOCK);
        List<Outcome> second = tty.read(b);
        tty.type("x\rc\r");
        assertThat(data(second)).containsExactly("x\r\n");
        assertThat(first).isEmpty();
        tty.discipline.close(b);
        assertThat(data(first)).containsExactly("abc\r\n");
    }

    @ParameterizedTest
    @CsvSource({"true, 1000, X=255", "true, 132, X=132", "false, 132, X=80"})
    void theWindowsSizeIsTakenOnlyOnRequest(boolean follows, int columns, String reported) {
        PlainTerminal sized = new PlainTerminal(Setup.DEFAULT.with(copy -> copy.followWindow = follows), "T:Y=9");
        ConnectionState c = sized.connect("c");
        sized.discipline.onResized(columns, 50);
        sized.write(c, osc("Q"));
        assertThat(data(sized.submit(c, Operation.read(200, 200))).get(0))
                .contains(reported + (follows ? ",Y=50" : ",Y=9"));
    }

    @Test
    void aMalformedSequenceChangesNothing() {
        tty.write(a, osc("C:E=1,T=9"));
        tty.read(a);
        tty.type("x");
        assertThat(tty.drain()).isEqualTo("x");
        assertThat(tty.warnings).singleElement().asString().contains("C:T is 1 to 3, not 9");
    }

    @Test
    void aLostLineEndsRequestsNowAndLater() {
        List<Outcome> read = tty.read(a);
        tty.type("ab");
        tty.discipline.fail(3);
        assertThat(read).containsExactly(new Outcome(Status.IO, 2, Bytes.of("ab"), ""));
        assertThat(tty.write(b, "late")).extracting(Outcome::status).containsExactly(Status.IO);
    }
}
