package dev.rmx.vms.internal.core;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rmx.vms.internal.core.RequestQueues.ReadState;
import dev.rmx.vms.internal.core.RequestQueues.Turn;
import org.junit.jupiter.api.Test;

class RequestQueuesTest {
    private record Entry(long id, Turn turn) implements RequestQueues.Queued {}

    private final RequestQueues<Entry> queues = new RequestQueues<>();
    private long ids;

    private Entry add(Turn turn) {
        Entry entry = new Entry(++ids, turn);
        queues.add(entry);
        return entry;
    }

    @Test
    void aWritePassesAnEarlierReadOnlyInFullDuplex() {
        add(Turn.INQUIRY);
        Entry write = add(Turn.WRITE);
        assertThat(queues.nextWrite(true, ReadState.NONE)).isNull();
        assertThat(queues.nextWrite(true, ReadState.YIELDS)).isNull();
        assertThat(queues.nextWrite(false, ReadState.HOLDS_WRITES)).isNull();
        assertThat(queues.nextWrite(false, ReadState.YIELDS)).isEqualTo(write);
    }

    @Test
    void aBreakthroughPassesAReadButNoWrite() {
        Entry plain = add(Turn.WRITE);
        Entry urgent = add(Turn.BREAKTHROUGH);
        assertThat(queues.nextWrite(true, ReadState.HOLDS_WRITES)).isNull();
        assertThat(queues.removeIf(plain::equals)).containsExactly(plain);
        assertThat(queues.nextWrite(true, ReadState.HOLDS_WRITES)).isEqualTo(urgent);
    }

    @Test
    void aChangeKeepsItsPlaceAmongWrites() {
        Entry before = add(Turn.WRITE);
        Entry change = add(Turn.CHANGE);
        add(Turn.WRITE);
        assertThat(queues.nextOther(false, false)).isNull();
        assertThat(queues.nextWrite(false, ReadState.NONE)).isEqualTo(before);
        assertThat(queues.nextOther(false, true)).isNull();
        assertThat(queues.nextWrite(false, ReadState.NONE)).isNull();
        assertThat(queues.nextOther(false, false)).isEqualTo(change);
    }
}
