package dev.rmx.explorer;

import static dev.rmx.explorer.Programs.ALL;
import static dev.rmx.explorer.Programs.everyOutcome;
import static dev.rmx.explorer.Programs.handling;
import static dev.rmx.explorer.Programs.noting;
import static dev.rmx.explorer.Programs.once;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import akka.actor.testkit.typed.javadsl.FishingOutcomes;
import akka.actor.typed.ActorRef;
import akka.actor.typed.javadsl.Behaviors;
import dev.rmx.lab.Experiment;
import dev.rmx.lab.Probe;
import java.util.List;
import org.junit.jupiter.api.Test;

class ProbeTest {
    @Test
    void whatIsInFlightRacesWithWhatTheExperimentDoesNext() {
        Experiment readAfterAck = lab -> {
            ActorRef<String> replica = lab.spawn(noting(lab), "replica");
            Probe<String> client = lab.probe("client");
            once(lab, "primary", context -> {
                replica.tell("write");
                client.ref().tell("ack");
            });
            client.expectMessage("ack");
            replica.tell("read");
        };
        assertThat(everyOutcome(readAfterAck)).containsExactlyInAnyOrder("write read", "read write");
        assertThat(everyOutcome(ALL.withCausalOrder(), readAfterAck)).containsExactly("write read");
    }

    @Test
    void runUntilStopsAtEveryCutThatMakesItsConditionTrue() {
        assertThat(everyOutcome(lab -> {
                    boolean[] done = new boolean[3];
                    for (int i = 0; i < done.length; i++) {
                        int own = i;
                        once(lab, "a" + i, context -> done[own] = true);
                    }
                    lab.runUntil(() -> done[0]);
                    lab.note(done[1] + "," + done[2]);
                }))
                .hasSize(4);
        assertThat(ALL.explore(lab -> lab.runUntil(() -> false)).report()).contains("never true");
    }

    @Test
    void limitsAreInVirtualTime() {
        ALL.check(lab -> {
            Probe<String> probe = lab.probe("p");
            once(lab, "slow", context -> context.scheduleOnce(ofSeconds(10), probe.ref(), "late"));
            probe.expectNoMessage(ofSeconds(4));
            assertThatThrownBy(probe::receiveMessage)
                    .hasMessage("the probe p waited 3s for a message, and nothing came");
            probe.within(ofSeconds(3), ofSeconds(3), () -> probe.expectMessageClass(String.class));
        });
    }

    @Test
    void whatIsNotExpectedFails() {
        ALL.check(lab -> {
            Probe<Object> probe = lab.probe("p");
            List.of("a", "b", "c", "d").forEach(probe.ref()::tell);
            assertThatThrownBy(() -> probe.expectMessage("x")).hasMessage("the probe p expected x, and got a");
            assertThatThrownBy(() -> probe.expectMessageClass(Integer.class))
                    .hasMessageContaining("Integer, and got b");
            assertThatThrownBy(probe::expectNoMessage).hasMessageContaining("no message for 0.1s, and got c");
            assertThatThrownBy(() -> probe.receiveSeveralMessages(2)).hasMessageContaining("message 2 of 2");
            assertThatThrownBy(() -> probe.expectTerminated(probe.ref())).hasMessageContaining("for p to stop");
        });
    }

    @Test
    void itFishesAndAwaitsAsAkkasDoes() {
        ALL.check(lab -> {
            Probe<Integer> probe = lab.probe();
            List.of(1, 2, 3, 4).forEach(probe.ref()::tell);
            assertThat(probe.fishForMessage(
                            ofSeconds(1),
                            n -> n == 3
                                    ? FishingOutcomes.complete()
                                    : n == 1
                                            ? FishingOutcomes.continueAndIgnore()
                                            : FishingOutcomes.continueAndCollect()))
                    .containsExactly(2, 3);
            assertThatThrownBy(() -> probe.fishForMessage(ofSeconds(1), n -> FishingOutcomes.fail("too big")))
                    .hasMessageContaining("got 4: too big");
            once(lab, "a", context -> context.scheduleOnce(ofSeconds(2), context.getSelf(), "done"));
            probe.awaitAssert(() -> assertThat(lab.notes()).containsExactly("done"));
            assertThatThrownBy(() ->
                            probe.awaitAssert(() -> assertThat(lab.notes()).hasSize(2)))
                    .isInstanceOf(AssertionError.class);
        });
    }

    @Test
    void aStopMayPassMessagesAndFreesTheName() {
        assertThat(everyOutcome(lab -> {
                    ActorRef<String> first = lab.spawn(noting(lab), "a");
                    first.tell("heard");
                    lab.stop(first);
                    lab.probe().expectTerminated(first);
                    lab.spawn(Behaviors.ignore(), "a");
                }))
                .containsExactlyInAnyOrder("", "heard");
    }

    @Test
    void anActorCannotRunTheSimulation() {
        assertThat(ALL.explore(lab -> lab.spawn(handling((context, go) -> lab.settle()))
                                .tell("go"))
                        .report())
                .contains("only the experiment itself can run the simulation");
    }
}
