package dev.rmx.lab.internal.live;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class MeterTest {
    @Test
    void jainsIndex() {
        assertThat(Meter.jain(new double[] {3, 3, 3})).isEqualTo(1.0);
        assertThat(Meter.jain(new double[] {8, 0, 0, 0})).isEqualTo(0.25);
    }
}
