package dev.rmx.rc3600;

import dev.rmx.devices.internal.SchedulerClock;
import dev.rmx.nucleus.internal.object.Alarm;
import java.time.Duration;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Times the pause since the last key. A key only notes the time: the one alarm is moved when it rings too early. */
final class Silence {
    static final long NO_LIMIT = Long.MAX_VALUE;

    private final SchedulerClock clock;
    private final BiFunction<Duration, Runnable, Alarm> alarms;
    private final Runnable lookAgain;
    private @Nullable Alarm alarm;
    private long alarmDue;
    private long since;

    Silence(SchedulerClock clock, BiFunction<Duration, Runnable, Alarm> alarms, Runnable lookAgain) {
        this.clock = clock;
        this.alarms = alarms;
        this.lookAgain = lookAgain;
    }

    void restart() {
        since = clock.nanos();
    }

    /** Whether the pause has lasted this many nanoseconds. If not, {@code lookAgain} runs no later than it will have. */
    boolean hasLasted(long limit) {
        if (limit == NO_LIMIT) {
            cancel();
            return false;
        }
        long due = since + limit;
        long left = due - clock.nanos();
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

    void cancel() {
        if (alarm != null) {
            alarm.cancel();
            alarm = null;
        }
    }
}
