package dev.rmx.rc3600.internal.core;

import dev.rmx.nucleus.internal.object.Alarm;
import java.time.Duration;
import java.util.function.BiFunction;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Times the pause since the last key. A key only notes the time: the one alarm is moved when it rings too early. */
public final class Silence {
    public static final long NO_LIMIT = Long.MAX_VALUE;

    private final LongSupplier clock;
    private final BiFunction<Duration, Runnable, Alarm> alarms;
    private final Runnable lookAgain;
    private @Nullable Alarm alarm;
    private long alarmDue;
    private long since;

    public Silence(LongSupplier clock, BiFunction<Duration, Runnable, Alarm> alarms, Runnable lookAgain) {
        this.clock = clock;
        this.alarms = alarms;
        this.lookAgain = lookAgain;
    }

    public void restart() {
        since = clock.getAsLong();
    }

    /** Whether the pause has lasted this many nanoseconds. If not, {@code lookAgain} runs no later than it will have. */
    public boolean hasLasted(long limit) {
        if (limit == NO_LIMIT) {
            cancel();
            return false;
        }
        long due = since + limit;
        long left = due - clock.getAsLong();
        if (left > 0 && (alarm == null || due - alarmDue < 0)) {
            cancel();
            alarmDue = due;
            alarm = alarms.apply(Duration.ofNanos(left), () -> {
                alarm = null;
                lookAgain.run();
            });
        }
        return left <= 0;
    }

    public void cancel() {
        if (alarm != null) {
            alarm.cancel();
            alarm = null;
        }
    }
}
