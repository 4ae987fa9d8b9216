package dev.rmx.explorer;

import static dev.rmx.explorer.Programs.ALL;
import static dev.rmx.explorer.Programs.FEW;
import static dev.rmx.explorer.Programs.everyOutcome;
import static dev.rmx.explorer.Programs.notes;
import static dev.rmx.explorer.Programs.once;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import akka.actor.typed.ActorRef;
import akka.actor.typed.javadsl.Behaviors;
import dev.rmx.lab.Experiment;
import dev.rmx.lab.Exploration;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Choices, and what an experiment can declare about all its schedules. */
class PropertiesTest {
    @Test
    void everyChoiceIsTriedInEveryOrderOnce() {
        Exploration found = ALL.check(lab -> {
            lab.note("s" + lab.choose(2));
            List.of("a", "b").forEach(name -> once(lab, name, context -> lab.note(name + lab.choose(3))));
        });
        assertThat(found.isComplete()).isTrue();
        assertThat(found.outcomes()).hasSize(2 * 2 * 3 * 3);
        assertThat(found.schedules()).isEqualTo(36);
    }

    @Test
    void aRaceThatOnlyOneChoiceHasIsFound() {
        assertThat(everyOutcome(lab -> List.of("a", "b")
                        .forEach(name -> once(lab, name, context -> {
                            if (lab.choose(2) == 1) {
                                lab.note(name);
                            }
                        }))))
                .containsExactlyInAnyOrder("", "a", "b", "a b", "b a");
    }

    @Test
    void randomNumbersDifferBetweenSchedulesAndRepeatInAReplay(@TempDir Path folder) throws IOException {
        Experiment drawing =
                lab -> once(lab, "a", context -> lab.note("" + lab.random().nextLong()));
        assertThat(notes(FEW.check(drawing))).hasSize(10);
        assertThat(ALL.withSchedules(5).check(drawing).isComplete()).isFalse();
        Experiment unlucky = lab -> assertThat(lab.random().nextInt(1000)).isLessThan(700);
        Exploration found = FEW.withSchedules(100).explore(unlucky);
        found.save(folder.resolve("saved"));
        assertThatThrownBy(() -> FEW.replay(folder.resolve("saved"), unlucky)).hasMessageContaining("700");
    }

    @Test
    void alwaysSeesAStateBetweenStepsThatShareNothing() {
        assertThat(ALL.explore(lab -> {
                            boolean[] done = new boolean[2];
                            lab.always("a goes first", () -> done[0] || !done[1]);
                            once(lab, "a", context -> done[0] = true);
                            once(lab, "b", context -> done[1] = true);
                        })
                        .report())
                .contains("always \"a goes first\"");
    }

    @Test
    void aBrokenPropertyCannotBeCaught() {
        assertThat(ALL.explore(lab -> {
                            boolean[] holds = {false};
                            lab.always("held", () -> holds[0]);
                            assertThatThrownBy(lab::settle);
                            holds[0] = true;
                        })
                        .passed())
                .isFalse();
    }

    @Test
    void aScheduleWaitsForAnEventuallyUntilItsDeadline() {
        for (int within : List.of(4, 5)) {
            Exploration found = ALL.explore(lab -> {
                once(lab, "a", context -> context.scheduleOnce(ofSeconds(5), context.getSelf(), "done"));
                lab.eventually("finishes", ofSeconds(within), () -> !lab.notes().isEmpty());
            });
            assertThat(found.passed()).isEqualTo(within == 5);
            assertThat(found.report()).contains(within == 5 ? "done" : "eventually \"finishes\"");
        }
    }

    @Test
    void sometimesIsJudgedOverTheWholeSearch() {
        assertThat(ALL.explore(lab -> lab.sometimes("last", lab.choose(3) == 2)).passed())
                .isTrue();
        Exploration found = ALL.explore(lab -> lab.sometimes("past the end", lab.choose(3) == 3));
        assertThat(found.passed()).isFalse();
        assertThat(found.report()).contains("past the end");
    }

    @Test
    void deadLettersAndUnhandledMessagesFailOnlyIfAsked() {
        Experiment late = lab -> {
            ActorRef<String> till = lab.spawn(Behaviors.receiveMessage(message -> Behaviors.stopped()), "till");
            List.of("first", "second").forEach(till::tell);
        };
        Experiment unwanted =
                lab -> lab.spawn(Behaviors.<String>empty(), "deaf").tell("hello");
        assertThat(ALL.failingOnDeadLetters().explore(late).report())
                .contains("experiment: dead letter: second to till");
        assertThat(ALL.failingOnUnhandled().explore(unwanted).report()).contains("unhandled message: deaf got hello");
        ALL.failingOnUnhandled().check(late);
        ALL.failingOnDeadLetters().check(unwanted);
    }
}
