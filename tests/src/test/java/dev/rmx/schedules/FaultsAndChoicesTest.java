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
import dev.rmx.lab.Faults;
import dev.rmx.lab.Lab;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each is recorded, shrunk, saved, replayed and drawn like any other step. */
class FaultsAndChoicesTest {
    private static final Faults MANY =
            Faults.NONE.withDrops(3).withDuplicates(3).withCrashes(1).withPartitions(1);

    @TempDir
    Path folder;

    /** Checks that the failure replays alike and that its page has this row, and returns the report and the file. */
    private String found(Explorer explorer, Experiment experiment, String row) throws IOException {
        Exploration found = explorer.explore(experiment);
        String report = found.report();
        assertThat(found.passed()).isFalse();
        assertThat(report).contains(row);
        found.writeHtml(folder.resolve("page"));
        assertThat(folder.resolve("page")).content().contains(row);
        found.save(folder.resolve("saved"));
        assertThatThrownBy(() -> Explorer.DEFAULT.replay(folder.resolve("saved"), experiment))
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining(report.substring(report.indexOf("\n\n") + 2, report.indexOf("\nexperiment: ")))
                .hasMessageContaining("This is the saved failure.");
        return report + Files.readString(folder.resolve("saved"));
    }

    private static Experiment sendingFive(Predicate<List<Integer>> isWrong) {
        return lab -> {
            List<Integer> got = new ArrayList<>();
            ActorRef<Integer> log = lab.machine("b").spawn(each(got::add), "log");
            lab.machine("a")
                    .spawn(each(go -> IntStream.range(0, 5).forEach(log::tell)), "sender")
                    .tell("go");
            lab.settle();
            assertThat(isWrong.test(got)).isFalse();
        };
    }

    @Test
    void aFailureKeepsOnlyTheFaultsThatItNeeds() throws IOException {
        for (int seed = 1; seed <= 5; seed++) {
            Experiment doubled = sendingFive(got -> got.indexOf(3) != got.lastIndexOf(3));
            assertThat(found(
                            Explorer.DEFAULT.withSeed(seed).withFaults(MANY),
                            doubled,
                            "a fault doubles 3 from a/sender to b/log"))
                    .contains(", 1 fault:", "faults drops=3 duplicates=3 crashes=1 partitions=1")
                    .containsOnlyOnce("\nfault ");
        }
    }

    @Test
    void twoFaultsAreKeptWhereOneIsNotEnough() throws IOException {
        Experiment holes = sendingFive(got -> !got.contains(1) && !got.contains(3) && got.containsAll(List.of(2, 4)));
        assertThat(found(Explorer.DEFAULT.withFaults(Faults.NONE.withDrops(3)), holes, "a fault drops 1"))
                .contains(", 2 faults:", "a fault drops 3", "fault b/log <- a/sender drop:Integer");
    }

    @Test
    void oneCrashIsFoundWhereSeveralDropsWereSeen() {
        Experiment silence = sendingFive(got -> got.size() < 3);
        for (int seed = 1; seed <= 8; seed++) {
            assertThat(Explorer.DEFAULT
                            .withSeed(seed)
                            .withFaults(Faults.NONE.withDrops(5).withCrashes(1))
                            .explore(silence)
                            .report())
                    .contains(", 1 fault:");
        }
    }

    @Test
    void aCrashAndAPartitionAreShown() throws IOException {
        Experiment cutShort = sendingFive(got -> got.size() == 2);
        found(Explorer.DEFAULT.withFaults(Faults.NONE.withCrashes(1)), cutShort, "a fault crashes machine");
        found(Explorer.DEFAULT.withFaults(Faults.NONE.withPartitions(1)), cutShort, "a fault cuts machine");
    }

    @Test
    void aChoiceShrinksToItsSmallestFailingValue() throws IOException {
        Experiment choosing = lab -> {
            lab.choose(100);
            act(lab, "ann", () -> lab.note(lab.choose(1000) >= 371 ? "high" : "low"));
            lab.settle();
            assertThat(lab.notes()).containsExactly("low");
        };
        assertThat(found(Explorer.DEFAULT, choosing, "chooses 371 of 0 to 999"))
                .contains("choice script 0 of 100", "choice ann 371 of 1000");
        assertThatThrownBy(() -> Explorer.DEFAULT.replay(folder.resolve("saved"), lab -> lab.choose(7)))
                .hasMessageContaining("step 1 differs")
                .hasMessageContaining("script chooses one of 7");
    }

    @Test
    void theRandomSourceRepeatsInAReplay() throws IOException {
        found(Explorer.DEFAULT, lab -> assertThat(lab.random().nextLong() % 10).isNotEqualTo(7), "random seed");
    }

    private static void triangle(Lab lab) {
        ActorRef<String> c = lab.spawn(each(lab::note), "c");
        ActorRef<String> b = lab.spawn(each(c::tell), "b");
        act(lab, "a", () -> {
            c.tell("first");
            b.tell("second");
        });
        lab.settle();
    }

    @Test
    void anOrderThatOneJvmDoesNotProduceIsCalledSo() {
        Experiment inOrder = lab -> {
            triangle(lab);
            assertThat(lab.notes()).containsExactly("first", "second");
        };
        assertThat(Explorer.DEFAULT.explore(inOrder).report())
                .contains("One JVM does not produce this order", "withCausalOrder");
        Explorer.DEFAULT.withSchedules(100).withCausalOrder().check(inOrder);
        for (int seed = 1; seed <= 5; seed++) {
            Exploration inAnyOrder = Explorer.DEFAULT.withSeed(seed).explore(lab -> {
                triangle(lab);
                throw new AssertionError("whatever the order");
            });
            assertThat(inAnyOrder.report()).contains("whatever the order").doesNotContain("One JVM");
        }
    }

    @Test
    void deadLettersAndUnhandledMessagesAreShownAndMayFail() throws IOException {
        Experiment late = lab -> List.of("paid", "late")
                .forEach(lab.spawn(Behaviors.<String>receiveMessage(any -> Behaviors.stopped()), "till")::tell);
        Experiment odd = lab -> lab.spawn(Behaviors.empty(), "deaf").tell("hello");
        Explorer few = Explorer.DEFAULT.withSchedules(5);
        few.failingOnUnhandled().check(late);
        few.failingOnDeadLetters().check(odd);
        assertThat(found(few.failingOnDeadLetters(), late, "dead letter: late to till"))
                .doesNotContain("gets late");
        found(few.failingOnUnhandled(), odd, "leaves hello unhandled");
    }

    @Test
    void aSometimesThatNeverHoldsFailsTheSearch() {
        Exploration found = Explorer.DEFAULT.withSchedules(20).explore(lab -> {
            lab.sometimes("heads", lab.choose(2) == 0);
            lab.sometimes("on its edge", false);
        });
        assertThat(found.passed()).isFalse();
        assertThat(found.report())
                .contains("fails over 20 schedules", "never true in any schedule: on its edge")
                .doesNotContain("heads");
    }
}
