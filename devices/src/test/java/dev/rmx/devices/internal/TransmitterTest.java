package dev.rmx.devices.internal;

import static org.assertj.core.api.Assertions.assertThat;

import akka.util.ByteString;
import dev.rmx.devices.internal.Transmitter.Kind;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class TransmitterTest implements Transmitter.Listener {
    private final StringBuilder wire = new StringBuilder();
    private final List<String> completions = new ArrayList<>();
    private final Transmitter transmitter = new Transmitter(this, () -> this.now);
    private long now;
    private long wakeAt = -1;
    private boolean deviceIsSlow;

    @Override
    public boolean transmit(ByteString bytes) {
        wire.append(bytes.utf8String());
        return !deviceIsSlow;
    }

    @Override
    public void sent(int count, boolean lost) {
        completions.add(count + (lost ? " lost" : ""));
    }

    @Override
    public void wakeIn(long nanos) {
        wakeAt = now + nanos;
    }

    private void runUntil(long millis) {
        while (wakeAt >= 0 && wakeAt <= millis * 1_000_000) {
            now = wakeAt;
            wakeAt = -1;
            transmitter.characterDue();
        }
        now = millis * 1_000_000;
    }

    @Test
    void pacingDoesNotDrift() {
        transmitter.setBaud(110);
        transmitter.add(Kind.OUTPUT, Bytes.of("x".repeat(1100)));
        runUntil(99_999);
        assertThat(wire).hasSize(1099);
        runUntil(100_000);
        assertThat(completions).containsExactly("1100");
    }

    @Test
    void aCoarseSchedulerCatchesUp() {
        transmitter.setBaud(10_000);
        transmitter.add(Kind.OUTPUT, Bytes.of("x".repeat(100)));
        now = 20_000_000;
        transmitter.characterDue();
        assertThat(wire).hasSize(20);
    }

    @Test
    void aStopTakesHoldAtTheNextCharacterAndEchoPassesIt() {
        transmitter.setBaud(100);
        transmitter.add(Kind.OUTPUT, Bytes.of("abcd"));
        runUntil(150);
        transmitter.stop(true);
        transmitter.add(Kind.ECHO, Bytes.of("E"));
        transmitter.add(Kind.HELD_ECHO, Bytes.of("H"));
        runUntil(1000);
        assertThat(wire).hasToString("abE");
        transmitter.stop(false);
        runUntil(2000);
        assertThat(wire).hasToString("abEcdH");
    }

    @Test
    void aDiscardSparesEchoAndTheCharacterOnTheWire() {
        transmitter.setBaud(100);
        transmitter.add(Kind.OUTPUT, Bytes.of("abcd"));
        transmitter.add(Kind.HELD_ECHO, Bytes.of("H"));
        transmitter.add(Kind.OUTPUT, Bytes.of("efg"));
        runUntil(150);
        transmitter.discard();
        runUntil(1000);
        assertThat(wire).hasToString("abH");
        assertThat(completions).containsExactly("2", "0");
    }

    @Test
    void aDiscardIsReportedThoughStoppedEchoStandsOnBothSides() {
        transmitter.stop(true);
        List.of(Kind.HELD_ECHO, Kind.OUTPUT, Kind.HELD_ECHO).forEach(kind -> transmitter.add(kind, Bytes.of("x")));
        transmitter.discard();
        assertThat(completions).containsExactly("0");
    }

    @Test
    void outputWaitsForEchoThatASlowDeviceStillHas() {
        deviceIsSlow = true;
        transmitter.add(Kind.ECHO, Bytes.of("e"));
        transmitter.add(Kind.OUTPUT, Bytes.of("o"));
        assertThat(wire).hasToString("e");
        transmitter.drained();
        assertThat(wire).hasToString("eo");
        transmitter.drained();
        assertThat(transmitter.isEmpty()).isTrue();
    }

    @Test
    void aSlowDeviceGetsOneChunkAtATimeAndALostLineAnswersTheRest() {
        deviceIsSlow = true;
        List.of("one", "two", "three").forEach(text -> transmitter.add(Kind.OUTPUT, Bytes.of(text)));
        assertThat(wire).hasToString("one");
        assertThat(completions).isEmpty();
        transmitter.drained();
        transmitter.lose();
        transmitter.add(Kind.OUTPUT, Bytes.of("four"));
        assertThat(completions).containsExactly("3", "3 lost", "0 lost", "0 lost");
    }
}
