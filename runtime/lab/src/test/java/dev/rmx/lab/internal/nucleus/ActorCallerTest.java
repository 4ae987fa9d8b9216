package dev.rmx.lab.internal.nucleus;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rmx.lab.internal.scenario.Bench;
import dev.rmx.nucleus.Answer;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Caller;
import dev.rmx.nucleus.Mailbox;
import dev.rmx.nucleus.Message;
import dev.rmx.nucleus.Queueing;
import dev.rmx.nucleus.Region;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Semaphore;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.Task;
import dev.rmx.nucleus.TimeLimit;
import dev.rmx.nucleus.internal.event.Event;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Plain typed actors as callers, on their own and through a task with no body. */
class ActorCallerTest {
    private static final Duration SECOND = Duration.ofSeconds(1);

    private static Mailbox mailbox(Bench bench) {
        return bench.call(bench.root.createMailbox("box", Queueing.FIFO));
    }

    private static Task taskOf(Bench bench, Bench.Client owner, int priority) {
        return bench.call(bench.root.createActorTask(owner.caller.name(), priority, owner.caller.actor()));
    }

    @Test
    void anActorThatStopsLeavesItsQueuesAndRegions() {
        Bench.run(bench -> {
            Region bus = bench.call(bench.root.createRegion("bus", Queueing.FIFO));
            Semaphore pool = bench.call(bench.root.createSemaphore("pool", 1, 5, Queueing.FIFO));
            Bench.Client ann = bench.client("ann");
            ann.attempt(bus.receiveControl()).get();
            ann.begin(pool.receiveUnits(5, TimeLimit.FOREVER));
            bench.stage.settle();
            var entry = bench.begin(bus.receiveControl());
            var unit = bench.begin(pool.receiveUnits(1, TimeLimit.FOREVER));
            assertThat(entry.get()).isEmpty();
            assertThat(unit.get()).isEmpty();
            ann.stop();
            bench.stage.settle();
            assertThat(Bench.status(entry)).isEqualTo(Status.OK);
            assertThat(Bench.status(unit)).isEqualTo(Status.OK);
            assertThat(bench.events).contains(new Event.Warned(bus, "passes on: ann stopped inside it"));
        });
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aMessageIsNotLostToAnActorThatStopsAsItIsSent(boolean throughTask) {
        for (int seed = 0; seed < 60; seed++) {
            Bench.run(seed, bench -> {
                Mailbox box = mailbox(bench);
                Bench.Client ann = bench.client("ann");
                Call<Message> receive = box.receive(TimeLimit.FOREVER);
                var got = ann.begin(throughTask ? taskOf(bench, ann, 100).perform(receive) : receive);
                bench.stage.settle();
                ann.stop();
                bench.call(box.send(bench.root));
                assertThat(bench.call(box.inspect()).fact("messages"))
                        .isEqualTo(got.get().isPresent() ? "0" : "1");
            });
        }
    }

    @Test
    void aCallThatTookEffectIsReportedThoughItsTaskIsThenDeleted() {
        Bench.run(bench -> {
            Mailbox box = mailbox(bench);
            Bench.Client ann = bench.client("ann");
            Task task = taskOf(bench, ann, 100);
            var first = ann.begin(task.perform(box.receive(TimeLimit.FOREVER)));
            var second = ann.begin(task.perform(box.receive(TimeLimit.FOREVER)));
            bench.stage.settle();
            bench.call(task.suspend());
            bench.call(box.send(bench.root));
            assertThat(first.get()).isEmpty();
            bench.call(task.delete());
            assertThat(Bench.status(first)).isEqualTo(Status.OK);
            assertThat(Bench.status(second)).isEqualTo(Status.EXIST);
        });
    }

    @ParameterizedTest
    @CsvSource({"receive,no", "receive,before", "sleep,no", "sleep,before", "work,no", "work,before", "work,during"})
    void whateverATaskDoesForAnActorCanBeWithdrawn(String act, String suspended) {
        Bench.run(bench -> {
            Bench.Client ann = bench.client("ann");
            Task task = taskOf(bench, ann, 100);
            Call<?> call = switch (act) {
                case "sleep" -> task.sleep(SECOND);
                case "work" -> task.work(SECOND);
                default -> task.perform(mailbox(bench).receive(TimeLimit.FOREVER));
            };
            if (suspended.equals("before")) {
                bench.call(task.suspend());
            }
            call.tell(ann.caller, -1);
            bench.stage.settle();
            if (suspended.equals("during")) {
                bench.call(task.suspend());
            }
            bench.call(new Request(call, ann.caller, -1).withdraw());
            if (!suspended.equals("no")) {
                bench.call(task.resume());
            }
            assertThat(ann.answers()).extracting(Answer::status).containsExactly(Status.FLUSHING);
            assertThat(bench.stage.advance(Long.MAX_VALUE))
                    .as("a timer is left")
                    .isFalse();
            assertThat(ann.attempt(task.work(Duration.ZERO)).status()).isEqualTo(Status.OK);
        });
    }

    @Test
    void anActorsTaskIsRaisedAndEndsWithItsOwner() {
        Bench.run(bench -> {
            Region bus = bench.call(bench.root.createRegion("bus", Queueing.PRIORITY));
            Bench.Client ann = bench.client("ann");
            Task task = taskOf(bench, ann, 200);
            ann.attempt(task.perform(bus.receiveControl())).get();
            var entry = bench.begin(bus.receiveControl());
            assertThat(bench.call(task.getPriority())).isEqualTo(Caller.DEFAULT_PRIORITY);
            ann.stop();
            bench.stage.settle();
            assertThat(Bench.status(entry)).isEqualTo(Status.OK);
            assertThat(bench.attempt(task.getType()).status()).isEqualTo(Status.EXIST);
        });
    }

    @Test
    void aWaitThatEndsCancelsItsTimer() {
        Bench.run(bench -> {
            Mailbox box = mailbox(bench);
            var got = bench.begin(box.receive(TimeLimit.of(SECOND)));
            bench.call(box.send(box));
            assertThat(Bench.status(got)).isEqualTo(Status.OK);
            assertThat(bench.stage.advance(Long.MAX_VALUE)).isFalse();
        });
    }

    @Test
    void anActorsDirectoryCallsKeepTheirOrder() {
        Bench.run(bench -> {
            Mailbox box = mailbox(bench);
            Bench.Client ann = bench.client("ann");
            ann.begin(bench.root.catalog("box", box));
            ann.begin(bench.root.lookup("box", TimeLimit.NO_WAIT));
            ann.begin(bench.root.uncatalog("box"));
            ann.begin(bench.root.catalog("box", bench.root));
            bench.stage.settle();
            assertThat(ann.answers()).hasSize(4).allMatch(Answer::isOk);
        });
    }
}
