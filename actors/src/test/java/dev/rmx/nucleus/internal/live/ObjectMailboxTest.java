package dev.rmx.nucleus.internal.live;

import static org.assertj.core.api.Assertions.assertThat;

import akka.dispatch.Envelope;
import akka.dispatch.MessageQueue;
import akka.dispatch.UnboundedMailbox;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import scala.Option;

class ObjectMailboxTest {
    private final MessageQueue queue = new ObjectMailbox(null, null).create(Option.empty(), Option.empty());
    private final MessageQueue deadLetters = new UnboundedMailbox.MessageQueue();

    private void enqueue(int number) {
        queue.enqueue(null, new Envelope(number, null));
    }

    private static List<Object> drain(MessageQueue from) {
        return Stream.generate(from::dequeue)
                .takeWhile(Objects::nonNull)
                .map(Envelope::message)
                .toList();
    }

    @Test
    void itIsFirstInFirstOut() {
        IntStream.of(1, 2, 3).forEach(this::enqueue);
        assertThat(queue.numberOfMessages()).isEqualTo(3);
        assertThat(drain(queue)).containsExactly(1, 2, 3);
        assertThat(queue.hasMessages()).isFalse();
    }

    @Test
    void whatArrivesAfterTheCleanUpStillReachesTheDeadLetters() {
        enqueue(1);
        queue.cleanUp(null, deadLetters);
        enqueue(2);
        assertThat(drain(deadLetters)).containsExactly(1, 2);
    }

    @Test
    void sendersThatRaceTheCleanUpLoseNothing() throws InterruptedException {
        Thread sender = new Thread(() -> IntStream.range(0, 20_000).forEach(this::enqueue));
        sender.start();
        queue.cleanUp(null, deadLetters);
        IntStream.range(20_000, 40_000).forEach(this::enqueue);
        sender.join();
        assertThat(new HashSet<>(drain(deadLetters))).hasSize(40_000);
    }
}
