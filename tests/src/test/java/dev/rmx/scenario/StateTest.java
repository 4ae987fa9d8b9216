package dev.rmx.scenario;

import static dev.rmx.support.ScenarioRuns.exhaust;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rmx.lab.internal.explore.Tally;
import dev.rmx.support.ScenarioRuns;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** What is one step and what is several, and how statements with state fail. */
class StateTest {
    private static final String TWO_WRITERS =
            "variable a = 0\nvariable b = 0\ntask t\nset a = 1\nset a = 0\nend\ntask u\nset b = 1\nset b = 0\nend\n";

    private static List<String> outcomes(String text) {
        return exhaust(text).outcomes().stream()
                .map(each -> (each.fails() ? "fails " : "") + each.text())
                .toList();
    }

    @Test
    void setCanLoseAnUpdateAndAtomicCannot() {
        String text = "variable n = 0\ntask t copies=3\n%s\nend\nstart t";
        assertThat(outcomes(text.formatted("set n = n + 1"))).containsExactlyInAnyOrder("n=1", "n=2", "n=3");
        assertThat(outcomes(text.formatted("atomic\nset n = n + 1\nend"))).containsExactly("n=3");
    }

    @Test
    void variablesAreReadFromLeftToRightAndEachTimeTheyAreNamed() {
        String text =
                "variable a = 0\nvariable b = 0\nvariable seen = 0\ntask w\nset a = 1\nset b = 1\nend\ntask r\nset seen = %s\nend\nstart w r";
        assertThat(outcomes(text.formatted("b - a"))).containsExactlyInAnyOrder("a=1 b=1 seen=0", "a=1 b=1 seen=-1");
        assertThat(outcomes(text.formatted("a - b"))).contains("a=1 b=1 seen=1", "a=1 b=1 seen=-1");
        assertThat(outcomes(text.formatted("a - a"))).containsExactlyInAnyOrder("a=1 b=1 seen=0", "a=1 b=1 seen=-1");
    }

    @Test
    void anAtomicBlockIsOneStepOverAllItsVariables() {
        String text = "variable a = 1\nvariable b = 0\ntask move\natomic\nset a = 0\nset b = 1\nend\nend\n"
                + "task look\natomic\nassert b + a == 1\nend\nend\ntask early\nnote \"b is \" + b\nend\nalways a + b == 1\nstart move look early";
        assertThat(outcomes(text)).containsExactlyInAnyOrder("notes \"b is 0\"; a=0 b=1", "notes \"b is 1\"; a=0 b=1");
    }

    @Test
    void propertiesSeeTheStatesBetweenStepsThatShareNoVariable() {
        assertThat(outcomes(TWO_WRITERS + "always a + b < 2\nstart t u"))
                .containsExactlyInAnyOrder("a=0 b=0", "fails a=0 b=0");
        Tally tally = exhaust(TWO_WRITERS + "sometimes a + b == 2\nsometimes a == 2\nstart t u\nsometimes b == 1");
        assertThat(tally.failures()).isZero();
        assertThat(tally.unmet()).containsExactly("test.rmx:12: sometimes a == 2", "test.rmx:14: sometimes b == 1");
    }

    @Test
    void aPropertyMayNameAResultThatHasNotCome() {
        String text =
                "mailbox m\ntask r\nreceive m timeout=10ms as got\nend\ntask s\nsleep 10ms\nsend m \"x\"\nend\n%s\nstart r s\njoin";
        assertThat(exhaust(text.formatted("sometimes got.status == E$TIME\nsometimes got.data == \"y\""))
                        .unmet())
                .containsExactly("test.rmx:10: sometimes got.data == \"y\"");
        assertThat(outcomes(text.formatted("always got.status == E$OK")))
                .containsExactlyInAnyOrder("fails got status=E$TIME", "got status=E$OK data=\"x\" actual=1");
    }

    @Test
    void theSearchTriesEveryChoice() {
        assertThat(
                        outcomes(
                                "choose a -1 1\nvariable n = a * 10\ntask t\nchoose b me (me + 1)\nset n = n + b\nend\nstart t"))
                .containsExactlyInAnyOrder("n=-9", "n=-8", "n=1", "n=2", "n=11", "n=12");
    }

    static Stream<Arguments> failures() {
        return Stream.of(
                Arguments.of(
                        "variable n = 2\ntask t\nlet m = 3\nassert n > m # why\nend\nstart t",
                        "4: assert n > m\n  seen:     n = 2, m = 3"),
                Arguments.of(
                        "variable n = 2\ntask t\natomic\nset n = 3\nassert n == 2\nend\nend\nstart t",
                        "5: assert n == 2\n  seen:     n = 3"),
                Arguments.of("variable n = 2\nalways n < 2", "2: always n < 2\n  seen:     n = 2"),
                Arguments.of("variable n = 0\nalways n < 2\nset n = 2", "2: always n < 2"),
                Arguments.of(
                        "variable n = 0\ntask t\nwait-until 1 / n == 1\nend\nstart t", "3: division by zero: 1 / 0"),
                Arguments.of(
                        "variable n = 0\ntask t\nwait-until n == 1\nend\nstart t\njoin",
                        "6: join cannot finish: t waits until n == 1 at line 3 (n = 0)"),
                Arguments.of(
                        "mailbox m copies=2\ntask t copies=2\nsend m[me + 1] \"x\"\nend\nstart t",
                        "3: index out of range: there is no m[3]"),
                Arguments.of("variable v = 0 copies=2\nset v[0] = 1", "2: index out of range: there is no v[0]"),
                Arguments.of(
                        "semaphore s initial=0 max=1\nlet n = -1\nsend-units s n",
                        "3: expected how many units: a number from 0"),
                Arguments.of("if 1 > 2\nlet n = 1\nend\nassert n == 1", "4: n has not been given a value"),
                Arguments.of(
                        "mailbox m\nreceive m as got\nassert got.actual == 1",
                        "3: the call labelled got has no result yet"),
                Arguments.of(
                        "mailbox m\nreceive m timeout=0ms as got\nassert got.actual == 1",
                        "3: got has no actual: its result is status=E$TIME"),
                Arguments.of("let n = 0\nchoose c 1 n", "2: there is no number from 1 to 0"),
                Arguments.of(
                        "while 1 == 1\nsleep 200d\nend",
                        "2: possible livelock: still running after the limit of 290 years"),
                Arguments.of("let n = -1\nrepeat n\nend", "2: cannot repeat -1 times"),
                Arguments.of("let n = 2000000\nnote \"x\" * n", "2: the text is longer than the limit of 1 MiB"),
                Arguments.of(
                        "let n = 1001\ntask t copies=n\nend", "2: copies: expected a number from 1 to 1000, not 1001"));
    }

    @ParameterizedTest
    @MethodSource("failures")
    void aFailureGivesItsLineAndTheValuesRead(String text, String message) {
        assertThat(ScenarioRuns.run(text, 1).failure()).asString().startsWith("test.rmx:" + message);
    }
}
