package dev.rmx.schedules;

import static dev.rmx.schedules.SavedRun.PASSES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertAll;

import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import dev.rmx.bugs.Bug;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The first release wrote these files and their results. They must never be regenerated. */
class Format1Test {
    private static final String PASSES_OR_DIFFERS = "(?s)" + PASSES + "|step \\d+ differs.*recorded: .+now: .+";

    @TempDir
    Path folder;

    /** That release let the Receptionist's replies overtake each other, and the clock pass a recurring timer. */
    private static boolean isBeyondAkka(SavedRun run) {
        List<String> notes = List.of(run.result().split(" ", -1));
        return run.program().equals("receptionist")
                ? !run.fails() || !notes.equals(notes.stream().sorted().toList())
                : run.program().equals("timers") && run.text().contains("step clock");
    }

    /** Names every file that fails the check, and no other. */
    private static void forEach(String bundle, int size, Consumer<SavedRun> check) throws IOException {
        List<SavedRun> runs = SavedRun.readAll(bundle);
        assertThat(runs.size()).isEqualTo(size);
        assertAll(runs.stream().map(run -> () -> assertAll(run.toString(), () -> check.accept(run))));
    }

    private static Bug bugOf(SavedRun run) {
        return Bug.all().stream()
                .filter(bug -> bug.name().equals(run.program()))
                .findAny()
                .orElseThrow();
    }

    @Test
    void everyScenarioReachesItsFailure() throws IOException {
        forEach(
                "format-1-scenarios",
                184,
                run -> assertThat(run.replayScenario(folder)).isEqualTo(run.result()));
    }

    @Test
    void everyExperimentEndsAsItDid() throws IOException {
        forEach("format-1-races", 250, run -> {
            Race race = Race.named(run.program());
            if (isBeyondAkka(run)) {
                assertThat(run.replay(folder, run.fails() ? race.forbidding(run.result()) : race.body()))
                        .matches(PASSES_OR_DIFFERS);
            } else if (run.fails()) {
                assertThat(run.replay(folder, race.forbidding(run.result()))).contains("the forbidden result");
            } else {
                assertThat(run.replay(folder, race.demanding(run.result()))).isEqualTo(PASSES);
            }
        });
    }

    @Test
    void everyBugIsSeenAgainAndItsMendedTwinPassesOrDiffers() throws IOException {
        forEach("format-1-bugs", 37, run -> {
            assertThat(run.replay(folder, bugOf(run).program().apply(false))).contains(run.result());
            assertThat(run.replay(folder, bugOf(run).program().apply(true))).matches(PASSES_OR_DIFFERS);
        });
    }

    private enum Word {
        Start,
        Terminate,
        Timer
    }

    @Test
    void actorsAndMessagesMayHaveTheRuntimesNames() {
        SavedRun run = new SavedRun(true, "", """
                rmx-schedule 1
                program names
                max-steps 100
                early-timeouts no
                step worker: <- script Terminate
                step root <- script Start
                step worker: <- worker: Timer
                step root <- root Timer
                end
                """);
        assertThat(run.replay(folder, lab -> {
                    for (String name : List.of("root", "worker:1")) {
                        Behavior<Word> actor = Behaviors.receive((context, word) -> {
                            lab.note(word.name());
                            if (word != Word.Timer) {
                                context.getSelf().tell(Word.Timer);
                            }
                            return Behaviors.same();
                        });
                        lab.spawn(actor, name).tell(name.equals("root") ? Word.Start : Word.Terminate);
                    }
                    lab.settle();
                    throw new AssertionError("saw " + lab.notes());
                }))
                .contains("saw [Terminate, Start, Timer, Timer]");
    }

    @Test
    void aChangedScenarioIsToldTheLineThatDiffers() throws IOException {
        SavedRun run = SavedRun.readAll("format-1-scenarios").stream()
                .filter(each -> each.program().equals("opposite-order.rmx"))
                .findFirst()
                .orElseThrow();
        List<String> steps =
                run.text().lines().filter(line -> line.startsWith("step ")).toList();
        int first = Math.min(
                steps.indexOf("step right <- ann ReceiveControl"), steps.indexOf("step right <- bob ReceiveControl"));
        assertThat(run.withText(run.text().replace("receive-control right", "accept-control right"))
                        .replayScenario(folder))
                .startsWith("step " + (first + 1) + " differs")
                .containsPattern("recorded: right gets ReceiveControl from \\w+\n.*right gets AcceptControl");
    }
}
