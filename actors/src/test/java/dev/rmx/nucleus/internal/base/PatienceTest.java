package dev.rmx.nucleus.internal.base;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.IntToLongFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PatienceTest {
    private static final int WAKE_UPS = 200_000;
    private static final long QUICK = 300;

    private long now;
    private final Patience patience = new Patience(() -> now);

    private record Waits(int count, long nanos) {}

    /** @param runsOn for each wake-up, how long the waker goes on running after it */
    private Waits wake(IntToLongFunction runsOn) {
        int count = 0;
        long nanos = 0;
        for (int i = 0; i < WAKE_UPS; i++) {
            long length = runsOn.applyAsLong(i);
            if (patience.allowsWait()) {
                boolean isRescued = length > 2 * Patience.NANOS_BETWEEN_LOOKS;
                patience.waitBegins();
                now += length;
                patience.waitEnds(isRescued);
                count++;
                nanos += isRescued ? 2 * Patience.NANOS_BETWEEN_LOOKS : length;
            } else {
                now += length;
            }
        }
        return new Waits(count, nanos);
    }

    @Test
    void workWaitsForWakersThatReturnAtOnce() {
        assertThat(wake(i -> QUICK).count()).isGreaterThan(WAKE_UPS - 500);
    }

    @Test
    void aRarePauseDoesNotEndTheWaiting() {
        assertThat(wake(i -> i % 10_000 == 9_999 ? 20_000_000 : QUICK).count()).isGreaterThan(WAKE_UPS - 500);
    }

    @ParameterizedTest
    @CsvSource({"1, 5000", "1, 100000", "1, 50000000", "2, 20000", "7, 100000", "8, 100000", "64, 1000000"})
    void wakersWithWorkOfTheirOwnDelayOthersByLessThanAMicrosecondEach(int oneIn, long nanos) {
        assertThat(wake(i -> i % oneIn == 0 ? nanos : QUICK).nanos()).isLessThan(WAKE_UPS * 1000L);
    }

    @Test
    void itFollowsAProgramFromOnePhaseToTheNext() {
        wake(i -> QUICK);
        assertThat(wake(i -> 50_000).count()).isLessThan(WAKE_UPS / 100);
        assertThat(wake(i -> QUICK).count()).isGreaterThan(WAKE_UPS * 9 / 10);
    }
}
