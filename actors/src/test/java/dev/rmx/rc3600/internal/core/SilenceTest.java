package dev.rmx.rc3600.internal.core;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rmx.nucleus.internal.object.Alarm;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class SilenceTest {
    private final List<Duration> set = new ArrayList<>();
    private Runnable ring = () -> {};
    private long now;
    private final Silence silence = new Silence(
            () -> now,
            (delay, action) -> {
                set.add(delay);
                ring = action;
                return Alarm.NONE;
            },
            () -> {});

    @Test
    void aKeySetsNoAlarmButTheOneThatRingsEarlyIsSetAgain() {
        assertThat(silence.hasLasted(100)).isFalse();
        now = 60;
        silence.restart();
        assertThat(silence.hasLasted(100)).isFalse();
        now = 100;
        ring.run();
        assertThat(silence.hasLasted(100)).isFalse();
        now = 160;
        assertThat(silence.hasLasted(100)).isTrue();
        assertThat(set).containsExactly(Duration.ofNanos(100), Duration.ofNanos(60));
    }

    @Test
    void aShorterLimitBringsTheAlarmForward() {
        silence.hasLasted(100);
        silence.hasLasted(10);
        assertThat(set).containsExactly(Duration.ofNanos(100), Duration.ofNanos(10));
    }
}
