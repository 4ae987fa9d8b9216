package dev.rmx.lab;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ProgressTest {
    @Test
    void itSpeaksEveryTenSeconds() {
        List<String> said = new ArrayList<>();
        long[] seconds = {100};
        Progress progress = new Progress("lock", 50_000, () -> seconds[0] * 1_000_000_000, said::add);
        for (int i = 1; i <= 25; i++) {
            seconds[0]++;
            progress.accept(i * 1000L);
        }
        assertThat(said)
                .containsExactly(
                        "lock: 10,000 of at most 50,000 schedules in 10 s",
                        "lock: 20,000 of at most 50,000 schedules in 20 s");
    }
}
