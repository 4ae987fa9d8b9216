package dev.rmx.nucleus;

import java.time.Duration;

/** How long a call may wait, in ticks of 10 ms: 0 never waits and 0FFFFH waits for ever. */
public record TimeLimit(int ticks) {
    public static final TimeLimit NO_WAIT = new TimeLimit(0);
    public static final TimeLimit FOREVER = new TimeLimit(0xFFFF);

    private static final Duration TICK = Duration.ofMillis(10);

    public TimeLimit {
        if (ticks < 0 || ticks > 0xFFFF) {
            throw new IllegalArgumentException("a time limit is 0 to 65535 ticks, not " + ticks);
        }
    }

    /** At least this long: rounded up to whole ticks. */
    public static TimeLimit of(Duration duration) {
        if (duration.isNegative() || duration.compareTo(TICK.multipliedBy(0xFFFE)) > 0) {
            throw new IllegalArgumentException("a time limit is at most 655.34 s, and not negative");
        }
        return new TimeLimit((int) duration.plus(TICK).minusNanos(1).dividedBy(TICK));
    }

    public boolean isForever() {
        return ticks == 0xFFFF;
    }

    public Duration duration() {
        return TICK.multipliedBy(ticks);
    }
}
