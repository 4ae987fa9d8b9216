package dev.rmx.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rmx.lab.internal.dialect.Dialects;
import dev.rmx.lab.internal.live.Workloads;
import dev.rmx.lab.internal.scenario.source.ScenarioError;
import dev.rmx.lab.internal.sim.Verdict;
import dev.rmx.support.ScenarioRuns;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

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
                Arguments.of("mailbox b\nreceive b timeout=700s", "2:19: timeout: a time limit is at most 655.34 s"),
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

    @ParameterizedTest
    @MethodSource("mistakes")
    void areReportedAtTheirPlaceWithTheLine(String text, String message) {
        String line = text.lines().toList().get(Integer.parseInt(message.split(":", -1)[0]) - 1);
        assertThatThrownBy(() -> Dialects.LANGUAGE.parse("f.rmx", text))
                .isInstanceOf(ScenarioError.class)
                .hasMessageStartingWith("f.rmx:" + message)
                .hasMessageContaining("\n  " + line.replace('\033', '?') + "\n");
    }

    @Property(tries = 1500, seed = "1")
    void aDamagedFileIsRefusedOrRunsButNeverThrowsAnythingElse(@ForAll long seed) {
        Random random = new Random(seed);
        StringBuilder text = new StringBuilder(
                Workloads.generate(seed).lines().limit(16).collect(Collectors.joining("\n")) + "\nend\nend");
        String damage = "\"\\+*=#, \n\t0x^\u201C\uFFFF-";
        for (int i = 0; i < 2; i++) {
            int at = random.nextInt(text.length());
            text.replace(at, at + random.nextInt(3), String.valueOf(damage.charAt(random.nextInt(damage.length()))));
        }
        try {
            assertThat(Dialects.LANGUAGE.parse("f.rmx", text.toString()).script())
                    .isNotEmpty();
        } catch (ScenarioError refused) {
            assertThat(refused).message().matches("(?s)f\\.rmx:\\d+:\\d+: .*\\^");
        }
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
