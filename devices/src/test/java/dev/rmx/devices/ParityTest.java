package dev.rmx.devices;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ParityTest {
    @Test
    void everyCharacterGetsTheRightNumberOfOnesAndAFlippedBitIsCaught() {
        for (int character = 0; character < 128; character++) {
            assertThat(Integer.bitCount(Parity.EVEN.apply(character))).isEven();
            assertThat(Integer.bitCount(Parity.ODD.apply(character))).isOdd();
            assertThat(Parity.ODD.apply(character) & 0x7F).isEqualTo(character);
            assertThat(Parity.EVEN.holds(Parity.EVEN.apply(character) ^ 4)).isFalse();
        }
    }
}
