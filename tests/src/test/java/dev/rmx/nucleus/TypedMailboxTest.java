package dev.rmx.nucleus;

import static dev.rmx.support.SimulatedNucleus.status;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rmx.devices.MemoryDevice;
import dev.rmx.handler.Handler;
import dev.rmx.handler.HandlerConfig;
import dev.rmx.support.SimulatedNucleus;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TypedMailboxTest {
    private static final TimeLimit SECOND = TimeLimit.of(Duration.ofSeconds(1));

    private static TypedMailbox<String> mailbox(SimulatedNucleus nucleus, int capacity) {
        return nucleus.call(nucleus.root.createMailbox("box", Queueing.FIFO, capacity))
                .of(String.class);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void sendersWaitForRoomInOrder(int capacity) {
        SimulatedNucleus.run(nucleus -> {
            TypedMailbox<String> box = mailbox(nucleus, capacity);
            List<String> sent = List.of("a", "b", "c", "d");
            var sends = sent.stream()
                    .map(text -> nucleus.begin(box.send(text, TimeLimit.FOREVER)))
                    .toList();
            assertThat(sends.stream().filter(send -> send.get().isPresent())).hasSize(capacity);
            assertThat(nucleus.attempt(box.send("late")).status()).isEqualTo(Status.MEM);
            assertThat(nucleus.call(nucleus.root.snapshot()).waits())
                    .hasSize(4 - capacity)
                    .containsOnly("test waits for room at box");
            assertThat(sent.stream().map(text -> nucleus.call(box.receive(TimeLimit.NO_WAIT))))
                    .isEqualTo(sent);
            assertThat(sends).allMatch(send -> status(send) == Status.OK);
        });
    }

    @Test
    void aLiteralNullAfterTheObjectMeansNoResponseAndALimitMeansWaiting() {
        SimulatedNucleus.run(nucleus -> {
            Mailbox box = mailbox(nucleus, 1).mailbox();
            nucleus.call(box.send(box, null));
            assertThat(nucleus.attempt(box.send(box, null)).status()).isEqualTo(Status.MEM);
            assertThat(nucleus.attempt(box.send(box, TimeLimit.NO_WAIT)).status())
                    .isEqualTo(Status.TIME);
            assertThat(nucleus.call(box.receive(TimeLimit.NO_WAIT)).response()).isNull();
        });
    }

    @Test
    void aSendThatStopsWaitingHasSentNothing() {
        SimulatedNucleus.run(nucleus -> {
            TypedMailbox<String> box = mailbox(nucleus, 0);
            var timed = nucleus.begin(box.send("timed", SECOND));
            SimulatedNucleus.Client ann = nucleus.client("ann");
            ann.begin(box.mailbox().send(nucleus.root, TimeLimit.FOREVER));
            nucleus.pass(Duration.ofMillis(999));
            assertThat(timed.get()).isEmpty();
            ann.stop();
            nucleus.pass(Duration.ofMillis(1));
            assertThat(status(timed)).isEqualTo(Status.TIME);
            assertThat(nucleus.attempt(box.send("now", TimeLimit.NO_WAIT)).status())
                    .isEqualTo(Status.TIME);
            assertThat(nucleus.attempt(box.receive(TimeLimit.NO_WAIT)).status()).isEqualTo(Status.TIME);
        });
    }

    @Test
    void aClosedMailboxDrainsAndThenRefuses() {
        SimulatedNucleus.run(nucleus -> {
            TypedMailbox<String> box = mailbox(nucleus, 1);
            nucleus.call(box.send("kept"));
            var waiting = nucleus.begin(box.send("waiting", TimeLimit.FOREVER));
            nucleus.call(box.close());
            nucleus.call(box.close());
            assertThat(status(waiting)).isEqualTo(Status.FLUSHING);
            assertThat(nucleus.attempt(box.send("late")).status()).isEqualTo(Status.FLUSHING);
            assertThat(nucleus.call(box.receive(TimeLimit.FOREVER))).isEqualTo("kept");
            assertThat(nucleus.attempt(box.receive(TimeLimit.FOREVER)).status()).isEqualTo(Status.FLUSHING);
        });
    }

    @Test
    void closingWakesReceiversAndDeletingWakesSenders() {
        SimulatedNucleus.run(nucleus -> {
            TypedMailbox<String> closed = mailbox(nucleus, 0);
            TypedMailbox<String> deleted = mailbox(nucleus, 0);
            var receive = nucleus.begin(closed.receive(TimeLimit.FOREVER));
            var send = nucleus.begin(deleted.send("a", TimeLimit.FOREVER));
            nucleus.call(closed.close());
            nucleus.call(deleted.mailbox().delete());
            assertThat(List.of(status(receive), status(send))).containsExactly(Status.FLUSHING, Status.EXIST);
        });
    }

    @Test
    void anObjectOfAnotherClassStaysForAReceiverThatCanTakeIt() {
        SimulatedNucleus.run(nucleus -> {
            TypedMailbox<String> texts = mailbox(nucleus, 9);
            Mailbox raw = texts.mailbox();
            var wrong = nucleus.begin(texts.receive(TimeLimit.FOREVER));
            var right = nucleus.begin(raw.of(Number.class).receive(TimeLimit.FOREVER));
            nucleus.call(raw.of(int.class).send(7));
            assertThat(status(wrong)).isEqualTo(Status.TYPE);
            assertThat(right.get().orElseThrow().get()).isEqualTo(7);

            nucleus.call(texts.send("text"));
            nucleus.call(raw.send(nucleus.root));
            assertThat(nucleus.attempt(raw.receive(TimeLimit.NO_WAIT)).failure())
                    .hasMessageContaining("E$TYPE")
                    .hasMessageContaining("class String");
            assertThat(nucleus.call(raw.of(Object.class).receive(TimeLimit.NO_WAIT)))
                    .isEqualTo("text");
            assertThat(nucleus.attempt(texts.receive(TimeLimit.NO_WAIT)).status())
                    .isEqualTo(Status.TYPE);
            assertThat(nucleus.call(raw.of(Job.class).receive(TimeLimit.NO_WAIT)))
                    .isEqualTo(nucleus.root);
        });
    }

    @Test
    void aHandlersRequestMailboxRefusesWhatTheHandlerCouldNeverTake() {
        SimulatedNucleus.run(nucleus -> {
            nucleus.call(Handler.create(nucleus.root, "tty", new MemoryDevice(bytes -> {}), HandlerConfig.DEFAULT));
            Mailbox requests = nucleus.call(nucleus.root.lookup("RQTHNORMOUT", TimeLimit.NO_WAIT))
                    .as(Mailbox.class);
            assertThat(nucleus.attempt(requests.of(String.class).send("hello")).status())
                    .isEqualTo(Status.TYPE);
        });
    }
}
