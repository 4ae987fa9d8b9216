package dev.rmx.scenario;

import static dev.rmx.support.ScenarioRuns.exhaust;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rmx.lab.internal.explore.Method;
import dev.rmx.lab.internal.explore.Tally;
import dev.rmx.support.ScenarioRuns;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SpinningTest {
    private static final int PROGRAMS = Integer.getInteger("rmx.programs", 60);

    private static List<String> outcomes(Tally tally) {
        return tally.outcomes().stream()
                .map(each -> (each.fails() ? "stuck " : "") + each.text())
                .toList();
    }

    private static String spinner(String body, String others) {
        return "variable flag = 0\nvariable n = 0\nsemaphore lock initial=1 max=1\nmailbox box\n"
                + "task spinner\nlet spins = 0\nwhile flag == 0\n" + body + "\nend\nend\n" + others;
    }

    @Test
    void theSearchFindsJustTheOutcomesOfTasksThatReallySpin() {
        int compared = 0;
        for (int seed = 0; seed < PROGRAMS; seed++) {
            SpinningModel model = new SpinningModel(new Random(new SplittableRandom(seed).nextLong()));
            Tally tally = ScenarioRuns.explore(model.scenario(), Method.EXHAUSTIVE, 200);
            if (tally.isComplete()) {
                compared++;
                assertThat(outcomes(tally)).as(model.scenario()).hasSameElementsAs(model.outcomes());
            }
        }
        assertThat(compared).isGreaterThan(PROGRAMS * 9 / 10);
    }

    @Test
    void aSpinnerMayBeHalfWayThroughItsConditionWhenTimeHasPassed() {
        String text = "variable a = 0\nvariable b = 0\ntask spinner\nwhile not (a == 0 and b == 1)\nend\nend\n"
                + "task writer\nsleep 1s\nset a = 1\nset b = 1\nend\nstart spinner writer\njoin";
        assertThat(outcomes(exhaust(text))).containsExactlyInAnyOrder("a=1 b=1", "stuck a=1 b=1");
    }

    @Test
    void eitherOfTwoWritesMayBeTheOneThatWakesASpinner() {
        String text =
                "variable a = 0\nvariable b = 0\nvariable seen = 0\ntask spinner\nwhile a + b == 0\nend\nset seen = a + 2 * b\nend\n"
                        + "task one\nset a = 1\nend\ntask two\nset b = 1\nend\nstart spinner\nstart one two";
        assertThat(outcomes(exhaust(text)))
                .containsExactlyInAnyOrder("a=1 b=1 seen=1", "a=1 b=1 seen=2", "a=1 b=1 seen=3");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "sleep 0ms",
                "sleep 100ms",
                "work 100ms",
                "let spins = spins + 1",
                "set n = n + 1",
                "set n = 1\nset n = 0",
                "receive-units lock 1\nsend-units lock 1",
                "receive box timeout=0ms as got",
                "note \"again\""
            })
    void whateverTheLoopDoesAnotherTaskCanEndIt(String body) {
        String soon = spinner(body, "task setter\nset flag = 1\nend\nstart spinner setter\njoin");
        assertThat(exhaust(soon).failures()).isZero();
        assertThat(ScenarioRuns.explore(soon, Method.MIX, 12).failures()).isZero();
        assertThat(ScenarioRuns.run(soon.replace("set flag", "sleep 1s\nset flag"), 1)
                        .failure())
                .isNull();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "while flag[3 - me] == 1\nset flag[me] = 0\nset flag[me] = 1\nend",
                "if me == 1\nwait-until flag[2] == 0\nelse\nwhile flag[1] == 1\nset flag[2] = 0\nset flag[2] = 1\nend\nend"
            })
    void aLoopThatAnotherCanEndOnlyForAMomentIsNoLivelock(String loop) {
        String text = "variable flag = 0 copies=2\ntask p copies=2\nset flag[me] = 1\n" + loop
                + "\nset flag[me] = 0\nend\nstart p\njoin";
        assertThat(outcomes(exhaust(text))).containsExactly("flag[1]=0 flag[2]=0");
    }

    @Test
    void loopsThatOnlyDisturbEachOtherLetTimePass() {
        String text =
                "variable flag = 0 copies=2\ntask p copies=2\nwhile flag[3 - me] < 2\nset flag[me] = 1\nset flag[me] = 0\nend\nend\nstart p\nsleep 1s\ndelete p[1]\ndelete p[2]";
        assertThat(ScenarioRuns.outcome(text, 1)).isEqualTo("flag[1]=0 flag[2]=0");
    }

    @Test
    void aSearchSaysSoIfItBoundedALoopWithEffects() {
        String others = "task setter\nset flag = 1\nend\nstart spinner setter\njoin";
        assertThat(exhaust(spinner("", others)).bounds()).isEmpty();
        assertThat(exhaust(spinner("set n = 1\nset n = 0", others)).bounds())
                .singleElement()
                .asString()
                .startsWith("the loop at test.rmx:7");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "sleep 10ms", "let spins = spins + 1", "receive-units lock 1\nsend-units lock 1"})
    void ifNoTaskCanTheReportSaysWhoSpinsOnWhat(String body) {
        assertThat(ScenarioRuns.run(spinner(body, "start spinner\njoin"), 1).failure())
                .asString()
                .contains("join cannot finish", "spinner spins on flag == 0 at line 7 (flag = 0)");
    }

    @Test
    void aTaskMayBeLeftSpinningOnlyIfSomethingIsStillToCome() {
        assertThat(ScenarioRuns.run(spinner("", "start spinner"), 1).failure())
                .hasToString("test.rmx:7: no task can end this loop: spinner spins on flag == 0 at line 7 (flag = 0)");
        assertThat(ScenarioRuns.run(spinner("", "task setter\nsleep 1s\nset flag = 1\nend\nstart spinner setter"), 1)
                        .failure())
                .isNull();
    }

    @Test
    void aLoopThatEndsByItselfIsNotTakenForSpinning() {
        String counts = "let spins = spins + 1\nif spins == 1500\nset flag = 1\nend";
        assertThat(ScenarioRuns.run(spinner(counts, "start spinner\njoin"), 1).failure())
                .isNull();
        String serves = spinner(
                "receive box\nset n = n + 1",
                "task fill\nrepeat 1500\nsend box \"x\"\nend\nend\nstart fill\nstart spinner");
        assertThat(ScenarioRuns.outcome(serves, 1)).isEqualTo("flag=0 n=1500");
    }
}
