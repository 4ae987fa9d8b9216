package dev.rmx.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rmx.lab.internal.dialect.Dialects;
import dev.rmx.lab.internal.scenario.source.ScenarioError;
import dev.rmx.lab.internal.sim.Verdict;
import dev.rmx.support.ScenarioRuns;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class MistakesTest {
    static Stream<Arguments> mistakes() {
        return Stream.of(
                Arguments.of(
                        "mailbox box\n  sned box \"x\"", "2:3: unknown statement \"sned\"; did you mean \"send\"?"),
                Arguments.of("mailbox box\nsend bx \"x\"", "2:6: unknown mailbox \"bx\"; did you mean \"box\"?"),
                Arguments.of("mailbox box\nsend box \u201Cx\u201D", "2:10: this is a curly quote"),
                Arguments.of("note \"x\u201D", "1:6: this text has no closing quote; a curly quote does not close it"),
                Arguments.of("\033[32mnote \"x\"", "1:1: this is a terminal's colour code"),
                Arguments.of("note 'x'", "1:6: a text needs double quotes"),
                Arguments.of("note \"\\q\"", "1:7: unknown escape \\q"),
                Arguments.of("note \"\\x7\"", "1:7: \\x needs two hexadecimal digits"),
                Arguments.of("note \"a\" \"b\"", "1:10: unexpected text; join texts with +"),
                Arguments.of("mailbox box qeue=fifo", "1:13: unknown option \"qeue\"; did you mean \"queue=\"?"),
                Arguments.of("mailbox box queue=lifo", "1:19: queue: \"lifo\" is not one of fifo, priority"),
                Arguments.of("mailbox box\nregion box", "2:8: \"box\" already names the mailbox of line 1"),
                Arguments.of("region r\nreceive r", "2:9: \"r\" is a region, not a mailbox"),
                Arguments.of("semaphore s max=1", "1:18: expected initial=N"),
                Arguments.of("sleep 5", "1:7: expected a duration"),
                Arguments.of("mailbox b\nreceive b timeout=201d", "2:19: timeout: expected a duration"),
                Arguments.of("region r\nclose r", "2:7: \"r\" is a region, not a connection or a mailbox"),
                Arguments.of("task t\nnote \"x\"", "1:1: this task has no end"),
                Arguments.of("end", "1:1: this end has no task or repeat to close"),
                Arguments.of("task t\njoin\nend", "2:1: join can stand only in the script"),
                Arguments.of("work 1s", "1:1: work can stand only inside a task"),
                Arguments.of("task t\nmailbox m\nend", "2:1: a declaration cannot stand inside a task"),
                Arguments.of("start t\ntask t\nend", "1:7: unknown task \"t\"; declare it before this line"),
                Arguments.of(
                        "mailbox b\nreceive b as got\nexpect gto pending",
                        "3:8: no call is labelled \"gto\"; did you mean \"got\"?"),
                Arguments.of(
                        "mailbox b\nreceive b as got\nexpect got status=E$TIM",
                        "3:19: status: unknown status E$TIM; did you mean \"E$TIME\"?"),
                Arguments.of("mailbox b\nreceive b as got\nexpect got", "3:8: expected something to check"),
                Arguments.of("terminal t handlr", "1:12: unknown driver \"handlr\"; did you mean \"handler\"?"),
                Arguments.of("terminal t handler baud=1234", "1:25: baud: the Handler's baud rates are"),
                Arguments.of("note \"x\"*999999999*999999999", "1:6: the text is longer than the limit of 1 MiB"),
                Arguments.of("repeat 1\n".repeat(40), "33:8: blocks are nested deeper than the limit of 32"),
                Arguments.of("repeat 99999\nrepeat 99999\nend\nend", "1:1: the script would run more than the limit"),
                Arguments.of(
                        "note \"x\"*1000000\n".repeat(200), "135:1: the file's texts come to more than the limit"));
    }

    static Stream<Arguments> mistakesWithState() {
        return Stream.of(
                Arguments.of("variable n = 0\nif n\nend", "2:4: expected a condition, not a number; compare it"),
                Arguments.of("variable n = 0\nif n = 1\nend", "2:6: unexpected \"=\"; write \"==\""),
                Arguments.of("variable n = 0\nassert n > 0 && n < 2", "2:14: unexpected \"&\"; write \"and\""),
                Arguments.of("variable n = 0\nassert 0 < n < 2", "2:14: a comparison has just two sides"),
                Arguments.of("variable n = 0\nassert n == 0 or 1", "2:18: expected a condition, not a number"),
                Arguments.of(
                        "variable n = 0\nset n = n-1",
                        "2:9: unknown name \"n-1\"; a - or / needs a blank on each side"),
                Arguments.of("variable n = 0\nset n = n < 1", "2:9: expected a number, not a condition"),
                Arguments.of("variable n = 0\nset n = (n + 1", "2:15: expected )"),
                Arguments.of("variable n = 0\nset n = n +", "2:12: expected a number"),
                Arguments.of("variable n = 0\nset n 1", "2:7: expected ="),
                Arguments.of("variable n = 0\nn = 1", "2:1: expected a statement; write set before n"),
                Arguments.of("variable n = 0\nlet n = 1", "2:5: \"n\" is a variable; write it with set"),
                Arguments.of("let n = 0\nset n = 1", "2:5: \"n\" is no variable; give it another value with let"),
                Arguments.of(
                        "variable count = 0\nset cuont = 1",
                        "2:5: unknown variable \"cuont\"; did you mean \"count\"?"),
                Arguments.of(
                        "variable count = 0\nassert cont == 1", "2:8: unknown name \"cont\"; did you mean \"count\"?"),
                Arguments.of("let n = 1\ntask t\nassert n == 1\nend", "3:8: \"n\" is the script's alone"),
                Arguments.of("let n = 1\nlet n = \"a\"", "2:5: \"n\" holds a number, so it cannot be given a text"),
                Arguments.of("let me = 1", "1:5: \"me\" has a meaning of its own"),
                Arguments.of("variable 2x = 1", "1:10: a name with a value starts with a letter"),
                Arguments.of(
                        "task t priority=me\nend",
                        "1:17: priority: expected a number from 0 to 255, not me; me is a task's number"),
                Arguments.of("let n = 9223372036854775808", "1:9: this number does not fit in 64 bits"),
                Arguments.of("let n = 1.5", "1:9: expected a whole number"),
                Arguments.of(
                        "semaphore s initial=0 max=1\nassert s > 0", "2:8: \"s\" is a semaphore, which has no value"),
                Arguments.of("variable n = 0\ndelete n", "2:8: \"n\" is a variable, not an object"),
                Arguments.of("variable n = 0 copies=2\nset n = 1", "2:5: \"n\" has copies; say which, as in n[1]"),
                Arguments.of("mailbox m copies=2\nreceive m", "2:9: \"m\" has copies; say which"),
                Arguments.of("mailbox m\nreceive m[1]", "2:9: \"m\" has no copies, so it takes no index"),
                Arguments.of("mailbox m[2]", "1:9: expected a name, with no index or expression"),
                Arguments.of("mailbox m copies=1001", "1:18: copies: expected a number from 1 to 1000"),
                Arguments.of("variable n = 0 copies=0", "1:23: copies: expected a number from 1 to 1000"),
                Arguments.of("job j copies=2", "1:7: unknown option \"copies\""),
                Arguments.of("if 1 < 2\nvariable n = 0\nend", "2:1: a declaration cannot stand inside"),
                Arguments.of(
                        "task t\natomic\nnote \"x\"\nend\nend",
                        "3:1: an atomic block holds only let, set, if and assert"),
                Arguments.of("wait-until 1 < 2", "1:1: wait-until can stand only inside a task"),
                Arguments.of("task t\nalways 1 < 2\nend", "2:1: always can stand only in the script"),
                Arguments.of("while 1 < 2\nelse\nend", "2:1: this else has no if"),
                Arguments.of("if 1 < 2\nelse\nelse\nend", "3:1: this else has no if"),
                Arguments.of("if 1 < 2\nelse if 2 < 3\nend", "2:6: else stands alone"),
                Arguments.of("if 1 < 2\nelse", "2:1: this else has no end"),
                Arguments.of("whlie 1 < 2", "1:1: unknown statement \"whlie\"; did you mean \"while\"?"),
                Arguments.of("choose n 3 1", "1:10: there is no number from 3 to 1"),
                Arguments.of("choose n 0 1000000", "1:10: there are more numbers to choose from than the limit"),
                Arguments.of("repeat -1\nend", "1:8: cannot repeat -1 times"),
                Arguments.of(
                        "mailbox m\nreceive m as got\nassert got.stauts == E$OK",
                        "3:8: unknown field \"stauts\"; did you mean \"status\"?"),
                Arguments.of(
                        "mailbox m\nreceive m as got\nassert got.status == E$TIM",
                        "3:22: unknown status E$TIM; did you mean \"E$TIME\"?"),
                Arguments.of(
                        "mailbox m\nreceive m as got\nassert got.data == 1", "3:20: expected a text, not a number"),
                Arguments.of(
                        "mailbox m\nreceive m as got\ntask t\nassert got.actual > 0\nend",
                        "4:8: no call of this task is labelled \"got\""),
                Arguments.of("let n = 1\nsleep (n)", "2:7: expected a duration"),
                Arguments.of(
                        "let n = " + "(".repeat(40), "1:42: the expression is nested deeper than the limit of 32"));
    }

    @ParameterizedTest
    @MethodSource({"mistakes", "mistakesWithState"})
    void areReportedAtTheirPlaceWithTheLine(String text, String message) {
        String line = text.lines().toList().get(Integer.parseInt(message.split(":", -1)[0]) - 1);
        assertThatThrownBy(() -> Dialects.LANGUAGE.parse("f.rmx", text))
                .isInstanceOf(ScenarioError.class)
                .hasMessageStartingWith("f.rmx:" + message)
                .hasMessageContaining("\n  " + line.replace('\033', '?') + "\n");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "for i",
                "print \"x\"",
                "mailbox box\nsend queue \"x\"",
                "mailbox m\nreceive m patience=1s",
                "let x = 1\nassert y == 1"
            })
    void noWordIsOfferedUnlessItIsClose(String text) {
        assertThatThrownBy(() -> Dialects.LANGUAGE.parse("f.rmx", text))
                .isInstanceOf(ScenarioError.class)
                .hasMessageNotContaining("did you mean");
    }

    @Test
    void aFailureGivesItsLineAndSpellsOutControlBytes() {
        Verdict verdict = ScenarioRuns.run(
                "terminal t handler\nconnection c t\nwrite c \"a\\n\\^A\"\nexpect output t \"a\\n\"", 1);
        assertThat(verdict.failure())
                .hasToString("test.rmx:4: output of t\n  expected: \"a\\n\"\n  seen:     \"a\\r\\n\\^A\"");
    }

    @Test
    void aCallWithNoLabelThatFailsLaterFailsAtItsOwnLine() {
        assertThat(ScenarioRuns.run("mailbox b\nreceive b timeout=1s\nsleep 2s", 1)
                        .failure())
                .asString()
                .startsWith("test.rmx:2: receive b")
                .contains("E$TIME");
    }

    @Test
    void aTaskThatNeverStopsIsAPossibleLivelock() {
        String spin = "task t\nrepeat 2000000000\nsend-control as x\nend\nend\nstart t";
        assertThat(ScenarioRuns.run(spin, 1).failure()).asString().contains("possible livelock");
    }

    @Test
    void labelsAndObjectsMayBeNamedLikeKeywords() {
        assertThat(ScenarioRuns.outcome(
                        "mailbox pending\nreceive pending as task\nexpect task pending\nexpect mailbox pending waiting=1",
                        1))
                .isEqualTo("task pending");
    }
}
