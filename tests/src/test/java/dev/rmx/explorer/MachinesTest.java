package dev.rmx.explorer;

import static dev.rmx.explorer.Programs.ALL;
import static dev.rmx.explorer.Programs.everyOutcome;
import static dev.rmx.explorer.Programs.handling;
import static dev.rmx.explorer.Programs.notes;
import static dev.rmx.explorer.Programs.noting;
import static dev.rmx.explorer.Programs.once;
import static dev.rmx.explorer.Programs.replying;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import akka.actor.typed.ActorRef;
import akka.actor.typed.PostStop;
import akka.actor.typed.javadsl.Behaviors;
import dev.rmx.lab.Experiment;
import dev.rmx.lab.Exploration;
import dev.rmx.lab.Explorer;
import dev.rmx.lab.Faults;
import dev.rmx.lab.Lab;
import dev.rmx.lab.Machine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MachinesTest {
    private static final Faults EACH =
            Faults.NONE.withDrops(1).withDuplicates(1).withPartitions(1);

    private static void sendTwo(Lab lab) {
        ActorRef<String> far = lab.machine("b").spawn(noting(lab), "node");
        lab.machine("a").spawn(once(lab, context -> List.of("1", "2").forEach(far::tell)), "node");
    }

    /** What an exhaustive search finds, which sampling must find too. */
    private static Set<String> outcomes(Faults faults, Experiment experiment) {
        Set<String> all = everyOutcome(ALL.withFaults(faults), experiment);
        assertThat(notes(Explorer.DEFAULT.withSchedules(200).withFaults(faults).check(experiment)))
                .isEqualTo(all);
        return all;
    }

    @Test
    void eachKindOfFaultStaysWithinItsBudget() {
        assertThat(outcomes(Faults.NONE, MachinesTest::sendTwo)).containsExactly("1 2");
        assertThat(outcomes(Faults.NONE.withDrops(1), MachinesTest::sendTwo))
                .containsExactlyInAnyOrder("1 2", "1", "2");
        assertThat(outcomes(Faults.NONE.withDuplicates(1), MachinesTest::sendTwo))
                .containsExactlyInAnyOrder("1 2", "1 1 2", "1 2 1", "1 2 2");
        assertThat(outcomes(Faults.NONE.withCrashes(1), MachinesTest::sendTwo))
                .containsExactlyInAnyOrder("1 2", "1", "");
        assertThat(outcomes(Faults.NONE.withPartitions(1), MachinesTest::sendTwo))
                .containsExactlyInAnyOrder("1 2", "1", "");
    }

    @Test
    void faultsTouchNothingWithinAMachineOrOutsideAll() {
        assertThat(everyOutcome(ALL.withFaults(EACH), lab -> {
                    lab.machine("b");
                    ActorRef<String> outside = lab.spawn(noting(lab));
                    ActorRef<String> near =
                            lab.machine("a").spawn(handling((context, message) -> outside.tell(message)), "near");
                    lab.machine("a").spawn(once(lab, context -> near.tell("x")), "sender");
                }))
                .containsExactly("x");
    }

    @Test
    void theReplyToAnAskCanBeLost() {
        assertThat(outcomes(Faults.NONE.withDrops(1), lab -> {
                    ActorRef<ActorRef<String>> server = lab.machine("b")
                            .spawn(
                                    handling((context, replyTo) -> {
                                        lab.note("served");
                                        replyTo.tell("reply");
                                    }),
                                    "server");
                    lab.machine("a")
                            .spawn(
                                    once(
                                            lab,
                                            context -> context.ask(
                                                    String.class,
                                                    server,
                                                    ofSeconds(1),
                                                    replyTo -> replyTo,
                                                    (reply, late) -> reply == null ? "late" : reply)),
                                    "client");
                    lab.sleep(ofSeconds(2));
                }))
                .containsExactlyInAnyOrder("served reply", "served late", "late");
    }

    @Test
    void aCrashRunsNoCodeAndTellsWatchersAndTheMachineCanStartAgain() {
        assertThat(everyOutcome(ALL.withFaults(Faults.NONE.withDrops(1)), lab -> {
                    Machine a = lab.machine("a");
                    ActorRef<String> outside = lab.spawn(noting(lab));
                    ActorRef<String> node = a.spawn(
                            Behaviors.setup(context -> {
                                context.spawnAnonymous(Behaviors.ignore());
                                context.scheduleOnce(ofSeconds(1), outside, "timer");
                                return Behaviors.receive(String.class)
                                        .onSignal(PostStop.class, signal -> {
                                            lab.note("stopped");
                                            return Behaviors.same();
                                        })
                                        .build();
                            }),
                            "node");
                    lab.machine("b").spawn(once(lab, context -> context.watchWith(node, "gone")), "watcher");
                    a.crash();
                    lab.sleep(ofSeconds(2));
                    assertThat(a.hasCrashed()).isTrue();
                    a.spawn(once(lab, context -> lab.note("again")), "node");
                }))
                .containsExactly("gone again");
    }

    @Test
    void anAskOfACrashedMachineTakesItsWholeTimeLimit() {
        ALL.failingOnDeadLetters().check(lab -> {
            ActorRef<ActorRef<String>> server = lab.machine("b").spawn(replying("reply"), "server");
            lab.machine("b").crash();
            lab.machine("a")
                    .spawn(
                            once(
                                    lab,
                                    context -> context.ask(
                                            String.class,
                                            server,
                                            ofSeconds(2),
                                            replyTo -> replyTo,
                                            (reply, late) -> "late")),
                            "client");
            lab.sleep(ofSeconds(1));
            assertThat(lab.notes()).isEmpty();
            lab.sleep(ofSeconds(1));
            assertThat(lab.notes()).containsExactly("late");
        });
    }

    @Test
    void whatTwoSetUpsSendRacesEvenInCausalOrder() {
        assertThat(everyOutcome(ALL.withCausalOrder(), lab -> {
                    ActorRef<String> log = lab.spawn(noting(lab));
                    List.of("a", "b")
                            .forEach(name -> lab.spawn(Behaviors.setup(context -> {
                                log.tell(name);
                                return Behaviors.empty();
                            })));
                }))
                .containsExactlyInAnyOrder("a b", "b a");
    }

    @Test
    void aSearchedCrashRunsTheRestart() {
        assertThat(outcomes(Faults.NONE.withCrashes(1), lab -> {
                    Machine a = lab.machine("a");
                    a.spawn(once(lab, context -> lab.note("first")), "node");
                    a.whenCrashed(() -> a.spawn(once(lab, context -> lab.note("second")), "node"));
                }))
                .containsExactlyInAnyOrder("first", "second", "first second");
    }

    @Test
    void aPartitionLosesMessagesAndALongOneLooksLikeAnEnd() {
        Function<Integer, Experiment> lasting = seconds -> lab -> {
            ActorRef<ActorRef<String>> far = lab.machine("b").spawn(replying("reply"), "far");
            ActorRef<String> near = lab.machine("a")
                    .spawn(
                            Behaviors.setup(context -> {
                                context.watchWith(far, "gone");
                                return handling((same, message) -> {
                                    if (message.equals("ask")) {
                                        far.tell(context.getSelf());
                                    } else {
                                        lab.note(message);
                                    }
                                });
                            }),
                            "near");
            lab.partition(lab.machine("a"), lab.machine("b"));
            near.tell("ask");
            lab.sleep(ofSeconds(seconds));
            lab.heal();
            near.tell("ask");
            lab.sleep(ofSeconds(20));
        };
        assertThat(everyOutcome(lasting.apply(9))).containsExactly("reply");
        assertThat(everyOutcome(lasting.apply(10))).containsExactly("gone reply");
    }

    @Test
    void newsOfAnEndWaitsForThePartitionToHeal() {
        assertThat(everyOutcome(lab -> {
                    ActorRef<String> far = lab.machine("b").spawn(Behaviors.ignore(), "far");
                    lab.machine("a").spawn(once(lab, context -> context.watchWith(far, "gone")), "watcher");
                    lab.partition(lab.machine("a"), lab.machine("b"));
                    lab.stop(far);
                    lab.settle();
                    lab.note("heal");
                    lab.heal();
                }))
                .containsExactly("heal gone");
    }

    @Test
    void aFailureShrinksToItsFewestFaultsAndReplays(@TempDir Path folder) throws IOException {
        Experiment losing = lab -> {
            sendTwo(lab);
            lab.settle();
            assertThat(lab.notes()).contains("2");
        };
        Exploration found = Explorer.DEFAULT
                .withFaults(Faults.NONE.withDrops(3).withDuplicates(3))
                .explore(losing);
        found.save(folder.resolve("saved"));
        assertThat(Files.readString(folder.resolve("saved"))
                        .lines()
                        .filter(line -> line.matches(".*(drop|duplicate):.*")))
                .hasSize(1);
        assertThatThrownBy(() -> ALL.replay(folder.resolve("saved"), losing)).isInstanceOf(AssertionError.class);
    }

    @Test
    void causalOrderHoldsWithinAMachineAndIsNamedWhereAFailureBreaksIt() {
        Function<String, Experiment> triangle = sendersMachine -> lab -> {
            ActorRef<String> last = lab.machine("a").spawn(noting(lab), "last");
            ActorRef<String> middle = lab.machine("a").spawn(handling((context, go) -> last.tell("second")), "middle");
            lab.machine(sendersMachine)
                    .spawn(
                            once(lab, context -> {
                                last.tell("first");
                                middle.tell("go");
                            }),
                            "sender");
            lab.settle();
            assertThat(lab.notes()).containsExactly("first", "second");
        };
        assertThat(ALL.explore(triangle.apply("a")).report())
                .contains("overtakes one from a/sender", "withCausalOrder");
        assertThat(everyOutcome(ALL.withCausalOrder(), triangle.apply("a"))).containsExactly("first second");
        Exploration across = ALL.withCausalOrder().explore(triangle.apply("b"));
        assertThat(across.passed()).isFalse();
        assertThat(across.report()).doesNotContain("overtakes");
    }
}
