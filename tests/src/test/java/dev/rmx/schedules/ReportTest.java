package dev.rmx.schedules;

import static dev.rmx.schedules.AkkaRaces.act;
import static dev.rmx.schedules.AkkaRaces.each;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import akka.actor.typed.ActorRef;
import akka.actor.typed.javadsl.Behaviors;
import dev.rmx.lab.Experiment;
import dev.rmx.lab.Exploration;
import dev.rmx.lab.Explorer;
import dev.rmx.lab.Lab;
import dev.rmx.lab.Probe;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
    private static String report(Experiment experiment) {
        Exploration found = Explorer.DEFAULT.explore(experiment);
        assertThat(found.passed()).isFalse();
        return found.report();
    }

    /** Actors that talk to each other all the time, and have nothing to do with the bug. */
    private static void addChatter(Lab lab) {
        ActorRef<String> monitor = lab.spawn(Behaviors.ignore(), "monitor");
        for (int i = 0; i < 3; i++) {
            lab.spawn(
                    Behaviors.<String>withTimers(timers -> {
                        timers.startTimerWithFixedDelay("beat", Duration.ofSeconds(1));
                        return each(monitor::tell);
                    }),
                    "heart" + i);
        }
        lab.sleep(Duration.ofSeconds(5));
    }

    @Test
    void aProgramWithOneScheduleIsNotSaidToFailInOneOfThem() {
        Exploration found = Explorer.DEFAULT
                .withStrategy(Explorer.Strategy.EXHAUSTIVE)
                .explore(lab -> {
                    throw new AssertionError("always");
                });
        assertThat(found.report()).contains("fails in its only schedule");
    }

    @Test
    void aCrashIsShownWithItsOwnPastAlone() {
        String report = report(lab -> {
            addChatter(lab);
            List<String> got = new ArrayList<>();
            ActorRef<String> door = lab.spawn(
                    each(word -> {
                        got.add(word);
                        assertThat(got).isNotEqualTo(List.of("knock7", "open"));
                    }),
                    "door");
            for (int i = 0; i < 8; i++) {
                String knock = "knock" + i;
                act(lab, "guest" + i, () -> door.tell(knock));
            }
            act(lab, "host", () -> door.tell("open"));
        });
        assertThat(report)
                .containsSubsequence("gets knock7 from guest7", "gets open from host", "crashes", "left out: ")
                .doesNotContain("heart", "monitor")
                .doesNotContainPattern("guest[0-6]");
    }

    @Test
    void actorsThatRaceOnSharedMemoryAreKeptAndAReplayShowsTheSame(@TempDir Path folder) throws IOException {
        Experiment race = lab -> {
            List<String> order = new ArrayList<>();
            addChatter(lab);
            List.of("ann", "bob").forEach(name -> act(lab, name, () -> order.add(name)));
            lab.sleep(Duration.ofSeconds(2));
            assertThat(order).containsExactly("ann", "bob");
        };
        Exploration found = Explorer.DEFAULT.explore(race);
        String report = found.report();
        assertThat(report)
                .containsSubsequence("Start[text=bob]", "Start[text=ann]")
                .doesNotContain("heart");
        found.save(folder.resolve("race"));
        assertThatThrownBy(() -> Explorer.DEFAULT.replay(folder.resolve("race"), race))
                .hasMessageStartingWith(report.substring(report.indexOf("\n\n") + 2, report.indexOf("left out")));
    }

    @Test
    void aStaleReadShowsTheUpdateThatWasStillOnItsWay() {
        assertThat(report(lab -> {
                    Probe<String> clerk = lab.probe("clerk");
                    Probe<String> shopper = lab.probe("shopper");
                    String[] price = {"old"};
                    ActorRef<String> cache = lab.spawn(
                            each(word -> {
                                if (word.equals("get")) {
                                    shopper.ref().tell(price[0]);
                                } else {
                                    price[0] = word;
                                }
                            }),
                            "cache");
                    act(lab, "catalogue", () -> {
                        clerk.ref().tell("done");
                        cache.tell("new");
                    });
                    clerk.expectMessage("done");
                    cache.tell("get");
                    shopper.expectMessage("new");
                }))
                .containsSubsequence("gets done from catalogue", "gets get from script", "gets old from cache")
                .contains("[not yet delivered: new from catalogue to cache]");
    }

    @Test
    void whenNothingTellsWhatMatteredAllIsShown() {
        assertThat(report(lab -> {
                    addChatter(lab);
                    throw new AssertionError("no reason");
                }))
                .contains("heart0", "heart1", "heart2", "gets the timer beat")
                .doesNotContain("left out");
    }

    @Test
    void controlCharactersAreEscapedAndNoWordIsBroken() {
        String word = "w".repeat(150);
        String report = report(lab -> {
            List.of("a", "b", "c")
                    .forEach(name -> lab.spawn(Behaviors.ignore(), name).tell("\033[2J\r\n " + word));
            lab.settle();
            throw new AssertionError("bell\007");
        });
        assertThat(report).contains("gets \\e[2J\\r\\n", word, "bell\\x07").doesNotContainPattern("[\\p{Cc}&&[^\n]]");
    }

    @Test
    void aFailureThatDoesNotComeAgainIsStillReported() {
        AtomicInteger runs = new AtomicInteger();
        assertThat(report(lab -> {
                    act(lab, "ann", () -> {});
                    lab.settle();
                    assertThat(runs.incrementAndGet()).as("THE THIRD RUN").isNotEqualTo(3);
                }))
                .contains("THE THIRD RUN", "did not come again", "not deterministic", "A replay may differ")
                .doesNotContain("give this schedule again", "gets Start");
    }

    @Test
    void aFailureThatComesOnlyInARerunIsReportedToo() {
        AtomicInteger runs = new AtomicInteger();
        assertThatThrownBy(() -> Explorer.DEFAULT
                        .withSchedules(3)
                        .check(lab ->
                                assertThat(runs.incrementAndGet()).as("A RERUN").isLessThan(4)))
                .hasMessageContainingAll("fails when run again", "A RERUN", "not deterministic");
    }

    @Test
    void aFailureWhoseStepsVaryIsShownUnshrunk() {
        AtomicInteger runs = new AtomicInteger();
        assertThat(report(lab -> {
                    act(lab, "run" + runs.incrementAndGet(), () -> {});
                    lab.settle();
                    throw new AssertionError("NO LEADER");
                }))
                .contains("NO LEADER", "gets Start", "A replay may differ");
    }
}
