package dev.rmx.nucleus;

import static java.util.Objects.requireNonNull;

import java.time.Duration;

/** How long a call may wait, in ticks of 10 ms: 0 never waits and 0FFFFH waits for ever. Others go up to 200 days. */
public record TimeLimit(int ticks) {
    public static final TimeLimit NO_WAIT = new TimeLimit(0);
    public static final TimeLimit FOREVER = new TimeLimit(0xFFFF);

    private static final Duration TICK = Duration.ofMillis(10);
    private static final int MOST_TICKS = 200 * 24 * 60 * 60 * 100;

    public TimeLimit {
        if (ticks < 0 || ticks > MOST_TICKS) {
            throw new IllegalArgumentException(
                    "a time limit is 0 to " + MOST_TICKS + " ticks (200 days), not " + ticks);
        }
    }

    /** At least this long: rounded up to whole ticks, and past the count that means for ever. */
    public static TimeLimit of(Duration duration) {
        if (requireNonNull(duration, "duration").isNegative()
                || duration.compareTo(TICK.multipliedBy(MOST_TICKS)) > 0) {
            throw new IllegalArgumentException("a time limit is at most 200 days, and not negative");
        }
        int ticks = (int) duration.plus(TICK).minusNanos(1).dividedBy(TICK);
        return new TimeLimit(ticks == FOREVER.ticks ? ticks + 1 : ticks);
    }

    public boolean isForever() {
        return ticks == 0xFFFF;
    }

    public Duration duration() {
        return TICK.multipliedBy(ticks);
    }
}
