package dev.rmx.nucleus;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rmx.nucleus.internal.event.Event;
import dev.rmx.support.SimulatedNucleus;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Plain typed actors as callers, on their own and through a task with no body. */
class ActorCallerTest {
    private static final Duration SECOND = Duration.ofSeconds(1);

    private static Mailbox mailbox(SimulatedNucleus nucleus) {
        return nucleus.call(nucleus.root.createMailbox("box", Queueing.FIFO));
    }

    private static Task taskOf(SimulatedNucleus nucleus, SimulatedNucleus.Client owner, int priority) {
        return nucleus.call(nucleus.root.createActorTask(owner.caller.name(), priority, owner.caller.actor()));
    }

    @Test
    void anActorThatStopsLeavesItsQueuesAndRegions() {
        SimulatedNucleus.run(nucleus -> {
            Region bus = nucleus.call(nucleus.root.createRegion("bus", Queueing.FIFO));
            Semaphore pool = nucleus.call(nucleus.root.createSemaphore("pool", 1, 5, Queueing.FIFO));
            SimulatedNucleus.Client ann = nucleus.client("ann");
            ann.attempt(bus.receiveControl()).get();
            ann.begin(pool.receiveUnits(5, TimeLimit.FOREVER));
            nucleus.stage.settle();
            var entry = nucleus.begin(bus.receiveControl());
            var unit = nucleus.begin(pool.receiveUnits(1, TimeLimit.FOREVER));
            assertThat(entry.get()).isEmpty();
            assertThat(unit.get()).isEmpty();
            ann.stop();
            nucleus.stage.settle();
            assertThat(SimulatedNucleus.status(entry)).isEqualTo(Status.OK);
            assertThat(SimulatedNucleus.status(unit)).isEqualTo(Status.OK);
            assertThat(nucleus.events).contains(new Event.Warned(bus, "passes on: ann stopped inside it"));
        });
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aMessageIsNotLostToAnActorThatStopsAsItIsSent(boolean throughTask) {
        for (int seed = 0; seed < 60; seed++) {
            SimulatedNucleus.run(seed, nucleus -> {
                Mailbox box = mailbox(nucleus);
                SimulatedNucleus.Client ann = nucleus.client("ann");
                Call<Message> receive = box.receive(TimeLimit.FOREVER);
                var got = ann.begin(throughTask ? taskOf(nucleus, ann, 100).perform(receive) : receive);
                nucleus.stage.settle();
                ann.stop();
                nucleus.call(box.send(nucleus.root));
                assertThat(nucleus.call(box.inspect()).fact("messages"))
                        .isEqualTo(got.get().isPresent() ? "0" : "1");
            });
        }
    }

    @Test
    void aCallThatTookEffectIsReportedThoughItsTaskIsThenDeleted() {
        SimulatedNucleus.run(nucleus -> {
            Mailbox box = mailbox(nucleus);
            SimulatedNucleus.Client ann = nucleus.client("ann");
            Task task = taskOf(nucleus, ann, 100);
            var first = ann.begin(task.perform(box.receive(TimeLimit.FOREVER)));
            var second = ann.begin(task.perform(box.receive(TimeLimit.FOREVER)));
            nucleus.stage.settle();
            nucleus.call(task.suspend());
            nucleus.call(box.send(nucleus.root));
            assertThat(first.get()).isEmpty();
            nucleus.call(task.delete());
            assertThat(SimulatedNucleus.status(first)).isEqualTo(Status.OK);
            assertThat(SimulatedNucleus.status(second)).isEqualTo(Status.EXIST);
        });
    }

    @ParameterizedTest
    @CsvSource({"receive,no", "receive,before", "sleep,no", "sleep,before", "work,no", "work,before", "work,during"})
    void whateverATaskDoesForAnActorCanBeWithdrawn(String act, String suspended) {
        SimulatedNucleus.run(nucleus -> {
            SimulatedNucleus.Client ann = nucleus.client("ann");
            Task task = taskOf(nucleus, ann, 100);
            Call<?> call = switch (act) {
                case "sleep" -> task.sleep(SECOND);
                case "work" -> task.work(SECOND);
                default -> task.perform(mailbox(nucleus).receive(TimeLimit.FOREVER));
            };
            if (suspended.equals("before")) {
                nucleus.call(task.suspend());
            }
            call.tell(ann.caller, -1);
            nucleus.stage.settle();
            if (suspended.equals("during")) {
                nucleus.call(task.suspend());
            }
            nucleus.call(new Request(call, ann.caller, -1).withdraw());
            if (!suspended.equals("no")) {
                nucleus.call(task.resume());
            }
            assertThat(ann.answers()).extracting(Answer::status).containsExactly(Status.FLUSHING);
            assertThat(nucleus.stage.advance(Long.MAX_VALUE))
                    .as("a timer is left")
                    .isFalse();
            assertThat(ann.attempt(task.work(Duration.ZERO)).status()).isEqualTo(Status.OK);
        });
    }

    @Test
    void anActorsTaskIsRaisedAndEndsWithItsOwner() {
        SimulatedNucleus.run(nucleus -> {
            Region bus = nucleus.call(nucleus.root.createRegion("bus", Queueing.PRIORITY));
            SimulatedNucleus.Client ann = nucleus.client("ann");
            Task task = taskOf(nucleus, ann, 200);
            ann.attempt(task.perform(bus.receiveControl())).get();
            var entry = nucleus.begin(bus.receiveControl());
            assertThat(nucleus.call(task.getPriority())).isEqualTo(Caller.DEFAULT_PRIORITY);
            ann.stop();
            nucleus.stage.settle();
            assertThat(SimulatedNucleus.status(entry)).isEqualTo(Status.OK);
            assertThat(nucleus.attempt(task.getType()).status()).isEqualTo(Status.EXIST);
        });
    }

    @Test
    void aWaitThatEndsCancelsItsTimer() {
        SimulatedNucleus.run(nucleus -> {
            Mailbox box = mailbox(nucleus);
            var got = nucleus.begin(box.receive(TimeLimit.of(SECOND)));
            nucleus.call(box.send(box));
            assertThat(SimulatedNucleus.status(got)).isEqualTo(Status.OK);
            assertThat(nucleus.stage.advance(Long.MAX_VALUE)).isFalse();
        });
    }

    @Test
    void anActorsDirectoryCallsKeepTheirOrder() {
        SimulatedNucleus.run(nucleus -> {
            Mailbox box = mailbox(nucleus);
            SimulatedNucleus.Client ann = nucleus.client("ann");
            ann.begin(nucleus.root.catalog("box", box));
            ann.begin(nucleus.root.lookup("box", TimeLimit.NO_WAIT));
            ann.begin(nucleus.root.uncatalog("box"));
            ann.begin(nucleus.root.catalog("box", nucleus.root));
            nucleus.stage.settle();
            assertThat(ann.answers()).hasSize(4).allMatch(Answer::isOk);
        });
    }
}
