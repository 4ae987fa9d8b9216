package dev.rmx.explorer;

import static dev.rmx.explorer.Programs.ALL;
import static dev.rmx.explorer.Programs.everyOutcome;
import static dev.rmx.explorer.Programs.once;
import static org.assertj.core.api.Assertions.assertThat;

import com.typesafe.config.ConfigFactory;
import dev.rmx.lab.Experiment;
import dev.rmx.lab.Exploration;
import dev.rmx.lab.internal.dialect.Dialects;
import dev.rmx.lab.internal.explore.Method;
import dev.rmx.lab.internal.explore.Plan;
import dev.rmx.lab.internal.explore.Program;
import dev.rmx.lab.internal.explore.Search;
import dev.rmx.lab.internal.explore.Tally;
import dev.rmx.lab.internal.sim.Simulation;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReductionTest {
    private static final Search SEARCH = new Search(ConfigFactory.load(), 1);
    private static final Plan PLAN = new Plan(Method.EXHAUSTIVE, 1, 100_000, null, Simulation.Rules.DEFAULT, false);

    @AfterAll
    static void close() {
        SEARCH.close();
    }

    @ParameterizedTest
    @CsvSource({
        "region lock, receive-control lock, send-control, 3, 6",
        "region lock, receive-control lock, send-control, 6, 720",
        "semaphore lock initial=1 max=1, receive-units lock 1, send-units lock 1, 4, 24"
    })
    void tasksThatTakeALockOnceNeedOneScheduleForEachOrder(
            String lock, String take, String give, int tasks, int orders) {
        String text = IntStream.range(0, tasks)
                        .mapToObj(i -> "task t%d\n%s\nnote \"%d\"\n%s\nend\n".formatted(i, take, i, give))
                        .collect(Collectors.joining("", lock + "\n", "start"))
                + IntStream.range(0, tasks).mapToObj(i -> " t" + i).collect(Collectors.joining())
                + "\njoin";
        Tally tally = SEARCH.explore(Program.of(Dialects.LANGUAGE.parse("lock.rmx", text)), PLAN, count -> {});
        assertThat(tally.isComplete()).isTrue();
        assertThat(tally.outcomes()).hasSize(orders);
        assertThat(tally.schedules()).isEqualTo(orders);
    }

    @Test
    void actorsThatChangeWhatBothCapturedRace() {
        assertThat(everyOutcome(lab -> {
                    List<String> seen = new ArrayList<>();
                    int[] last = {0};
                    CompletableFuture<String> first = new CompletableFuture<>();
                    List.of("a", "b").forEach(name -> once(lab, name, context -> seen.add(name)));
                    List.of(1, 2).forEach(number -> once(lab, "n" + number, context -> last[0] = number));
                    lab.settle();
                    List.of("x", "y").forEach(name -> once(lab, name, context -> first.complete(name)));
                    lab.settle();
                    lab.note(seen + " " + last[0] + " " + first.join());
                }))
                .hasSize(8);
    }

    @Test
    void actorsThatChangeOnlyWhatIsTheirOwnDoNot() {
        assertThat(ALL.check(lab -> {
                            List<List<String>> logs = List.of(new ArrayList<>(), new ArrayList<>());
                            List.of(0, 1)
                                    .forEach(own -> once(
                                            lab,
                                            "a" + own,
                                            context -> logs.get(own).add("x")));
                        })
                        .schedules())
                .isOne();
    }

    @Test
    void anExhaustiveSearchUsesEveryThreadAndFindsTheSame() {
        Set<Thread> used = ConcurrentHashMap.newKeySet();
        Experiment five = lab -> {
            used.add(Thread.currentThread());
            List.of("a", "b", "c", "d").forEach(name -> once(lab, name, context -> lab.note(name + lab.choose(2))));
        };
        Exploration alone = ALL.check(five);
        Exploration together = ALL.withThreads(3).check(five);
        assertThat(alone.outcomes()).hasSize(24 * 16);
        assertThat(together.report()).isEqualTo(alone.report());
        assertThat(used).hasSizeGreaterThan(1);
    }
}
