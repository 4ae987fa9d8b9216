package dev.rmx.devices.internal;

import static dev.rmx.devices.LineSettings.UNPACED;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ReceiverTest {
    private final List<LineEvent> events = new ArrayList<>();
    private final Receiver receiver = new Receiver(true, events::add);

    private int keysForwarded() {
        return events.stream()
                .mapToInt(event ->
                        event instanceof LineEvent.Received keys ? keys.bytes().size() : 0)
                .sum();
    }

    @Test
    void theDeviceIsAskedForMoreOnceAndOnlyWhenAllItsKeysHaveGoneOn() {
        receiver.receive(Bytes.of("x".repeat(100_000)));
        assertThat(receiver.forward(UNPACED, true, false)).isFalse();
        assertThat(keysForwarded()).isEqualTo(Receiver.WAITING_LIMIT + LineActor.CONSUMED_INTERVAL);
        receiver.consumed(50_000);
        assertThat(receiver.forward(UNPACED, true, false)).isTrue();
        assertThat(receiver.forward(UNPACED, true, false)).isFalse();
        assertThat(keysForwarded()).isEqualTo(100_000);
    }

    @Test
    void stoppedOutputLetsTheTerminalSeeFurther() {
        receiver.receive(Bytes.of("x".repeat(2_000_000)));
        receiver.forward(UNPACED, true, true);
        assertThat(keysForwarded()).isEqualTo(Receiver.WAITING_LIMIT_WHILE_STOPPED + LineActor.CONSUMED_INTERVAL);
    }

    @Test
    void aChangeOfCarrierPassesKeysThatAreHeldBack() {
        receiver.receive(Bytes.of("held"));
        receiver.report(new LineEvent.Signals(false, false, false));
        receiver.forward(UNPACED, false, false);
        assertThat(events).containsExactly(new LineEvent.Signals(false, false, false));
    }

    @Test
    void theLossOfTheLineComesAfterItsKeysAndAProgramsKeysNeverWait() {
        receiver.receive(Bytes.of("device"));
        receiver.forward(UNPACED, false, false);
        receiver.type(Bytes.of("program"), UNPACED);
        receiver.end(LineEvent.Lost.HUNG_UP);
        receiver.receive(Bytes.of("late"));
        assertThat(receiver.forward(UNPACED, true, false)).isFalse();
        assertThat(events)
                .containsExactly(
                        new LineEvent.Received(Bytes.of("program"), false),
                        new LineEvent.Received(Bytes.of("device"), true),
                        new LineEvent.Signals(false, false, false),
                        new LineEvent.Lost(LineEvent.Lost.HUNG_UP));
    }
}
