package dev.rmx.schedules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import akka.actor.typed.ActorRef;
import akka.actor.typed.javadsl.Behaviors;
import dev.rmx.lab.Experiment;
import dev.rmx.lab.Exploration;
import dev.rmx.lab.Explorer;
import dev.rmx.lab.internal.schedule.ScheduleFile;
import dev.rmx.lab.internal.schedule.Step;
import dev.rmx.lab.internal.sim.FaultBudget;
import dev.rmx.lab.internal.sim.Simulation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class Format2Test {
    @TempDir
    Path folder;

    private Path file() {
        return folder.resolve("schedule");
    }

    private ScheduleFile read(String text) throws IOException {
        return ScheduleFile.read(Files.writeString(file(), text));
    }

    /** Every eighth stored scenario, which takes in each driver, saved again by this release. */
    private List<SavedRun> scenarios() throws IOException {
        List<SavedRun> old = SavedRun.readAll("format-1-scenarios");
        List<SavedRun> again = new ArrayList<>();
        for (int i = 0; i < old.size(); i += 8) {
            ScheduleFile saved = read(old.get(i).text());
            ScheduleFile now = old.get(i).finding(folder).toFile(saved.program(), saved.source(), saved.rules());
            again.add(old.get(i).withText(now.text()));
        }
        return again;
    }

    @Test
    void everyPartComesBackWhole() throws IOException {
        ScheduleFile saved = new ScheduleFile(
                "my file%.rmx",
                "# 100% | odd\n\n  indented\n",
                new Simulation.Rules(Integer.MAX_VALUE, true, true, new FaultBudget(1, 2, 3, 4), true, true, true),
                List.of(
                        new Step(Step.Category.DELIVERY, "a b\u2003", "", "Größe\ud800", 2),
                        new Step(Step.Category.HINT, "tty", "tty/*", "other", 0),
                        new Step(Step.Category.QUEUED, "tty", "ann", "write", 0),
                        new Step(Step.Category.CHOICE, "script", "", "2147483647", 2_000_000_000),
                        new Step(Step.Category.DISTURBANCE, "b", "a", "drop:Append", 0)),
                new ScheduleFile.Ending("notes \"50%41\"", "two\nlines\r<- \u001b"),
                Set.of("a b", "c"));
        assertThat(read(saved.text().replace("\n", "\r\n"))).isEqualTo(saved);
        assertThatThrownBy(() -> read(saved.text().replaceFirst("end\n$", ""))).hasMessageContaining("cut short");
        assertThatThrownBy(() -> read(saved.text().replace("queued", "queue")))
                .hasMessageContaining(":14: this line is not part of a schedule");
        assertThatThrownBy(() -> read("rmx-schedule 3\n")).hasMessageContaining("has schedule format 3");
    }

    @Test
    void itNamesNoneOfTheRuntimesOwnMessagesOrActors() throws IOException {
        assertThat(scenarios())
                .flatMap(run -> run.text().lines().toList())
                .filteredOn(line -> line.startsWith("step ") || line.startsWith("~ "))
                .contains("step left <- ann ReceiveControl")
                .noneMatch(line -> line.matches(".*(/line|notice|Start|Responding|Qio|Submit|Transput|Enrol).*"));
    }

    @Test
    void theStepsAndOutcomeAloneReachTheFailureWhenNoHintFits() throws IOException {
        assertThat(scenarios())
                .allSatisfy(run -> assertThat(run.withText(run.text().replaceAll("(?m)^~ .*\n", ""))
                                .replayScenario(folder))
                        .isEqualTo(run.result()));
    }

    @Test
    void aReplayByTheSameReleaseIsOneRunWithTheSameResult() throws IOException {
        for (Race race : Race.all()) {
            List<String> results = new ArrayList<>();
            Experiment noting = lab -> {
                race.body().run(lab);
                lab.settle();
                results.add(Race.result(lab));
            };
            Explorer.DEFAULT.withSchedules(1).explore(noting).save(file());
            String first = results.get(0);
            results.clear();
            Explorer.DEFAULT.replay(file(), noting);
            assertThat(results).as(race.name()).containsExactly(first);
        }
    }

    @Test
    void aReplaySaysWhetherItGotThere() throws IOException {
        Experiment race = Race.named("timers").body();
        Experiment failing = lab -> {
            race.run(lab);
            throw new AssertionError("first");
        };
        Explorer.DEFAULT.explore(failing).save(file());
        assertThatThrownBy(() -> Explorer.DEFAULT.replay(file(), failing))
                .hasMessageContaining("This is the saved failure.");
        assertThatThrownBy(() -> Explorer.DEFAULT.replay(file(), lab -> {
                    race.run(lab);
                    throw new AssertionError("second");
                }))
                .hasMessageFindingMatch("The saved failure did not happen: AssertionError .*first");
        Explorer.DEFAULT.replay(file(), race);
    }

    @Test
    void whatFollowsTheSavedCrashMayDiffer() throws IOException {
        Function<Integer, Experiment> crashThenSend = count -> lab -> {
            AkkaRaces.act(lab, "ann", () -> assertThat("crash").isEmpty());
            lab.settle();
            IntStream.range(0, count).forEach(i -> AkkaRaces.act(lab, "late" + i, () -> {}));
        };
        Explorer.DEFAULT.explore(crashThenSend.apply(1)).save(file());
        assertThatThrownBy(() -> Explorer.DEFAULT.replay(file(), crashThenSend.apply(2)))
                .hasMessageContaining("This is the saved failure.");
    }

    @Test
    void theRaceAtTheEndOfALongScheduleIsKept() throws IOException {
        Experiment late = lab -> {
            lab.spawn(
                            Behaviors.<Integer>receive((context, left) -> {
                                if (left > 0) {
                                    context.getSelf().tell(left - 1);
                                }
                                return Behaviors.same();
                            }),
                            "countdown")
                    .tell(200_001);
            lab.settle();
            ActorRef<String> log = lab.spawn(AkkaRaces.each(lab::note), "log");
            IntStream.range(0, 4).forEach(i -> AkkaRaces.act(lab, "racer" + i, () -> log.tell("r" + i)));
            lab.settle();
        };
        Exploration found = Explorer.DEFAULT.withSchedules(1).explore(late);
        found.save(file());
        assertThat(found.outcomes()).doesNotContainKey("notes \"r0 r1 r2 r3\"");
        Explorer.DEFAULT.replay(file(), lab -> {
            late.run(lab);
            assertThat(found.outcomes()).containsOnlyKeys("notes \"" + Race.result(lab) + "\"");
        });
    }
}
