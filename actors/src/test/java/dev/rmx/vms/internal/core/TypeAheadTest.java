package dev.rmx.vms.internal.core;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rmx.devices.internal.Bytes;
import dev.rmx.vms.internal.core.TypeAhead.Warning;
import java.util.List;
import org.junit.jupiter.api.Test;

class TypeAheadTest {
    private final TypeAhead buffer = new TypeAhead();

    private List<Warning> add(String keys) {
        return keys.chars().mapToObj(buffer::add).toList();
    }

    private String drain() {
        StringBuilder keys = new StringBuilder();
        while (!buffer.isEmpty()) {
            keys.append((char) buffer.take());
        }
        return keys.toString();
    }

    @Test
    void ringsForTheLastPlacesAndReportsLostKeysOnceEmptied() {
        buffer.configure(3, 1, false);
        assertThat(add("abcd")).containsExactly(Warning.NONE, Warning.NONE, Warning.BELL, Warning.BELL);
        assertThat(buffer.takeOverrun()).isFalse();
        assertThat(drain()).isEqualTo("abc");
        assertThat(buffer.takeOverrun()).isTrue();
        assertThat(buffer.takeOverrun()).isFalse();
    }

    @Test
    void stopsTheSenderOnceAndReleasesItOnce() {
        buffer.configure(3, 2, true);
        assertThat(add("abc")).containsExactly(Warning.NONE, Warning.STOP, Warning.NONE);
        assertThat(buffer.releaseSender()).isTrue();
        assertThat(buffer.releaseSender()).isFalse();
    }

    @Test
    void aRunStopsAtAControlKeyAndBeforeTheFirstWarning() {
        buffer.configure(6, 2, false);
        byte[] keys = Bytes.of("ab\rcdef").toArray();
        assertThat(buffer.addPlain(keys, 0)).isEqualTo(2);
        assertThat(buffer.addPlain(keys, 3)).isEqualTo(5);
        assertThat(buffer.add('e')).isEqualTo(Warning.BELL);
    }

    @Test
    void keysPutBackGoFirstEvenIntoAFullBuffer() {
        buffer.configure(2, 0, false);
        add("cd");
        buffer.putBack(Bytes.of("ab"));
        assertThat(drain()).isEqualTo("abcd");
    }
}
