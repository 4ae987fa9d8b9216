package dev.rmx.lab.internal.explore;

import static org.assertj.core.api.Assertions.assertThat;

import com.typesafe.config.ConfigFactory;
import dev.rmx.lab.internal.dialect.Dialects;
import dev.rmx.lab.internal.schedule.Recording;
import dev.rmx.lab.internal.sim.RandomStrategy;
import dev.rmx.lab.internal.sim.Simulation;
import dev.rmx.lab.internal.sim.Verdict;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SearchTest {
    private static final Search SEARCH = new Search(ConfigFactory.load(), 1);
    private static final String COUNTING =
            "task a\nrepeat 6\nnote \"a\"\nend\nend\ntask b\nrepeat 6\nnote \"b\"\nend\nend\nstart a b\n";

    private static Program program(String text) {
        return Program.of(Dialects.LANGUAGE.parse("test.rmx", text));
    }

    private static Plan plan(Method method, long schedules, Simulation.Rules rules) {
        return new Plan(method, 1, schedules, null, rules, false);
    }

    private static Tally explore(String text, Method method, long schedules) {
        return SEARCH.explore(program(text), plan(method, schedules, Simulation.Rules.DEFAULT), count -> {});
    }

    private static Set<String> outcomes(Tally tally) {
        return tally.outcomes().stream()
                .map(outcome -> outcome.fails() + outcome.text())
                .collect(Collectors.toSet());
    }

    private static Runner runner(String text) {
        return SEARCH.runner(program(text), Simulation.Rules.DEFAULT, true);
    }

    private static String randomProgram(Random random, int tasks, int statements) {
        List<String> kinds = List.of(
                "note \"@\"",
                "send m \"@\"",
                "receive m timeout=0ms as @",
                "receive m timeout=10ms as @",
                "sleep 10ms",
                "send-units s 1 as @",
                "receive-units s 1 timeout=0ms as @",
                "accept-control r as @",
                "delete m as @",
                "suspend t0 as @",
                "delete t1 as @",
                "set-priority t0 9 as @");
        StringBuilder text = new StringBuilder("mailbox m queue=priority\nsemaphore s initial=1 max=2\nregion r\n");
        StringBuilder start = new StringBuilder("start");
        for (int task = 0; task < tasks; task++) {
            text.append("task t").append(task).append('\n');
            for (int i = 0; i < statements; i++) {
                String statement = kinds.get(random.nextInt(kinds.size()));
                text.append((statement.startsWith("send m") ? statement + " as @" : statement)
                                .replace("@", "x" + task + i))
                        .append('\n');
            }
            text.append("end\n");
            start.append(" t").append(task);
        }
        return text + start.toString() + "\nsleep 30ms\n";
    }

    @Property(tries = 25, seed = "1")
    void reductionKeepsEveryOutcomeOfTheUnreducedSearch(@ForAll long seed) {
        String text = randomProgram(new Random(seed), 2, 1);
        Plan plan = plan(Method.EXHAUSTIVE, 4000, Simulation.Rules.DEFAULT);
        Tally all = SEARCH.exploreUnreduced(program(text), plan);
        Tally reduced = SEARCH.explore(program(text), plan, count -> {});
        assertThat(reduced.isComplete()).as(text).isTrue();
        assertThat(reduced.schedules()).as(text).isLessThan(all.schedules());
        assertThat(outcomes(reduced)).as(text).containsAll(outcomes(all));
        if (all.isComplete()) {
            assertThat(outcomes(reduced)).as(text).isEqualTo(outcomes(all));
        }
    }

    @Test
    void reductionAndTheUnreducedSearchAgreeWhenBothFinish() {
        Program race = program(
                "mailbox m\ntask a\nsend m \"a\"\nnote \"a\"\nend\ntask b\nreceive m timeout=0ms as got\nnote \"b\"\nend\nstart a b");
        Plan plan = plan(Method.EXHAUSTIVE, 100_000, Simulation.Rules.DEFAULT);
        Tally all = SEARCH.exploreUnreduced(race, plan);
        assertThat(all.isComplete()).isTrue();
        assertThat(outcomes(SEARCH.explore(race, plan, count -> {}))).hasSize(4).isEqualTo(outcomes(all));
    }

    /** Too large to search unreduced, so sampling stands in, with even the bookkeeping messages reordered. */
    @Property(tries = 25, seed = "2")
    void samplingFindsNothingThatTheExhaustiveSearchMisses(@ForAll long seed) {
        String text = randomProgram(new Random(seed), 2, 3);
        Tally reduced = explore(text, Method.EXHAUSTIVE, 100_000);
        Tally sampled = SEARCH.explore(
                program(text), plan(Method.MIX, 200, new Simulation.Rules(10_000, false, false)), count -> {});
        assertThat(reduced.isComplete()).as(text).isTrue();
        assertThat(reduced.failures()).as(text).isZero();
        assertThat(outcomes(reduced)).as(text).containsAll(outcomes(sampled));
    }

    @Test
    void exhaustiveSaysWhetherItFinished() {
        Plan plan = plan(Method.EXHAUSTIVE, 5000, Simulation.Rules.DEFAULT);
        Tally tally = explore(COUNTING, Method.EXHAUSTIVE, 5000);
        // 12 choose 6: one schedule for each interleaving, and no more.
        assertThat(Reports.summary(tally, plan)).isEqualTo("holds in all 924 schedules (exhaustive)");
        assertThat(tally.outcomes()).hasSize(924);
        assertThat(Reports.summary(explore(COUNTING, Method.EXHAUSTIVE, 10), plan))
                .isEqualTo("holds in 10 schedules (exhaustive, cut off before the end)");
    }

    @Test
    void theResultDoesNotDependOnTheNumberOfThreads() {
        try (Search parallel = new Search(ConfigFactory.load(), 3)) {
            Tally tally =
                    parallel.explore(program(COUNTING), plan(Method.MIX, 300, Simulation.Rules.DEFAULT), count -> {});
            assertThat(Reports.outcomes(tally)).isEqualTo(Reports.outcomes(explore(COUNTING, Method.MIX, 300)));
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"MIX", "EXHAUSTIVE"})
    void onlyEarlyTimeoutsLetALimitBeatASendThatIsUnderWay(Method method) {
        String text = "mailbox m\ntask a\nsend m \"x\"\nend\ntask b\nreceive m timeout=1s\nend\nstart a b\njoin";
        assertThat(explore(text, method, 200).failures()).isZero();
        assertThat(SEARCH.explore(
                                program(text), plan(method, 200, new Simulation.Rules(10_000, true, true)), count -> {})
                        .failures())
                .isPositive();
    }

    @Test
    void aPollingLoopIsNotMistakenForALivelockButAnEndlessOneIs() {
        String polls =
                "mailbox m\ntask a\nrepeat 1000000\nreceive m timeout=0ms as x\nend\nend\ntask b\n%s\nend\nstart a b\njoin";
        Plan plan = plan(Method.PCT, 20, new Simulation.Rules(20_000, false, true));
        assertThat(SEARCH.explore(program(polls.formatted("delete a")), plan, count -> {})
                        .failures())
                .isZero();
        Tally endless = SEARCH.explore(program(polls.formatted("note \"x\"")), plan, count -> {});
        Runner runner = SEARCH.runner(program(polls.formatted("note \"x\"")), plan.rules(), true);
        assertThat(Finding.of(runner, endless.firstFailure())
                        .verdict()
                        .failure()
                        .problem())
                .startsWith("possible livelock");
    }

    @Test
    void aDeadlockIsFoundUnaskedThoughOneRunOfItPasses() {
        String text = "region l\nregion r\ntask a\nreceive-control l\nsleep 1s\nreceive-control r\nend\n"
                + "task b\nreceive-control r\nsleep 1s\nreceive-control l\nend\nstart a b\nsleep 2s";
        Runner plain = SEARCH.runner(program(text), Simulation.Rules.DEFAULT, false);
        assertThat(plain.run(new RandomStrategy(1)).failure()).isNull();
        assertThat(Finding.of(runner(text), explore(text, Method.MIX, 1).firstFailure())
                        .report())
                .contains("deadlock: a holds l and waits for r; b holds r and waits for l");
    }

    @Test
    void aFailureIsShrunkToTheFewestSwitches() {
        String text = COUNTING + "expect notes \"a a a a a a b b b b b b\" or \"b b b b b b a a a a a a\"";
        Recording raw = new Recording(new RandomStrategy(3));
        Verdict.Failure failure = runner(text).run(raw).failure();
        assertThat(raw.switches()).isGreaterThan(4);
        assertThat(new Shrinker(runner(text), raw, failure).shrink().switches()).isEqualTo(2);
    }
}
