package dev.rmx.lab.internal.sim;

import akka.actor.AbstractScheduler;
import akka.actor.Cancellable;
import akka.event.LoggingAdapter;
import com.typesafe.config.Config;
import dev.rmx.devices.internal.SchedulerClock;
import dev.rmx.nucleus.internal.base.SharedState;
import java.util.Comparator;
import java.util.TreeSet;
import java.util.concurrent.ThreadFactory;
import org.jspecify.annotations.Nullable;
import scala.concurrent.ExecutionContext;
import scala.concurrent.duration.FiniteDuration;

/** Akka's scheduler on a clock that moves only when told. It fires nothing itself: whoever drives it takes what is due. */
public final class VirtualScheduler extends AbstractScheduler implements SchedulerClock, SharedState {
    /** Hears of each timer that is set or cancelled. */
    interface Listener {
        Listener NONE = new Listener() {};

        default void onSet(Timer timer) {}

        default void onCancel(Timer timer) {}

        /** The running step has used this piece of {@link SharedState}. */
        default void onShared(String what) {}

        /** Whether an action of no delay goes straight to its executor, as with Akka's own scheduler. */
        default boolean runsAtOnce() {
            return false;
        }
    }

    /** One firing. */
    public final class Timer implements Cancellable {
        private final long due;
        private final long serial;
        private boolean cancelled;
        private boolean fired;

        /** The simulated actor that set it. */
        @Nullable
        Node owner;

        CausalPast past = CausalPast.NONE;
        Runnable action;
        final long setAt = now;

        /** Whether Akka would run it on the scheduler's own thread. */
        boolean isDirect;

        private Timer(long due, long serial, Runnable action) {
            this.due = due;
            this.serial = serial;
            this.action = action;
        }

        /** Counts the timers of a run in the order in which they were set. */
        public long serial() {
            return serial;
        }

        /** Does nothing if it has been cancelled. */
        public void fire() {
            synchronized (VirtualScheduler.this) {
                fired = !cancelled;
            }
            if (fired) {
                action.run();
            }
        }

        @Override
        public boolean cancel() {
            listener.onCancel(this);
            synchronized (VirtualScheduler.this) {
                boolean inTime = !fired && !cancelled;
                cancelled |= inTime;
                pending.remove(this);
                return inTime;
            }
        }

        @Override
        public boolean isCancelled() {
            synchronized (VirtualScheduler.this) {
                return cancelled;
            }
        }
    }

    public static final long NEVER = Long.MAX_VALUE;

    private final TreeSet<Timer> pending =
            new TreeSet<>(Comparator.<Timer>comparingLong(timer -> timer.due).thenComparingLong(timer -> timer.serial));

    private volatile long now;
    private volatile long nextDue = NEVER;
    private long serials;
    private final long tickNanos;

    volatile Listener listener = Listener.NONE;

    /** Every dispatcher of a simulated system must have the same one, and this is all that their makers share. */
    final Interceptor interceptor = new Interceptor();

    /** Akka calls this constructor. */
    public VirtualScheduler(Config config, LoggingAdapter log, ThreadFactory threads) {
        tickNanos = config.getDuration("akka.scheduler.tick-duration").toNanos();
    }

    @Override
    public long nanos() {
        return now;
    }

    @Override
    public void used(String what) {
        listener.onShared(what);
    }

    public synchronized long nextDue() {
        nextDue = pending.isEmpty() ? NEVER : pending.first().due;
        return nextDue;
    }

    synchronized long lastDue() {
        return pending.isEmpty() ? now : pending.last().due;
    }

    /** Takes a timer whose time has come, if there is one. */
    public @Nullable Timer takeDue() {
        if (nextDue > now) {
            return null;
        }
        synchronized (this) {
            return nextDue() <= now ? pending.pollFirst() : null;
        }
    }

    public synchronized void moveTo(long nanos) {
        now = Math.max(now, nanos);
    }

    /** Forgets every timer and turns the clock back to 0. */
    public synchronized void reset() {
        pending.clear();
        now = 0;
        serials = 0;
        nextDue = NEVER;
    }

    @Override
    public Cancellable scheduleOnce(FiniteDuration delay, Runnable action, ExecutionContext executor) {
        requireInRange(delay);
        if (delay.length() <= 0 && listener.runsAtOnce()) {
            executor.execute(action);
            return Cancellable.alreadyCancelled();
        }
        Timer timer;
        synchronized (this) {
            timer = new Timer(now + Math.max(0, Math.min(delay.toNanos(), NEVER - 1 - now)), serials++, action);
            pending.add(timer);
            nextDue = Math.min(nextDue, timer.due);
        }
        timer.isDirect = executor == ExecutionContext.parasitic$.MODULE$;
        listener.onSet(timer);
        return timer;
    }

    @Override
    public Cancellable scheduleWithFixedDelay(
            FiniteDuration first, FiniteDuration delay, Runnable action, ExecutionContext executor) {
        requireInRange(delay);
        return super.scheduleWithFixedDelay(first, delay, action, executor);
    }

    /** Akka's own scheduler counts ticks in an int. */
    private void requireInRange(FiniteDuration delay) {
        if (delay.toNanos() / tickNanos > Integer.MAX_VALUE) {
            throw new IllegalArgumentException("a delay of " + delay.toSeconds()
                    + " seconds is too far in the future for" + " Akka's scheduler, whose most is "
                    + (tickNanos / 1000 * Integer.MAX_VALUE / 1_000_000 - 1));
        }
    }

    /** With no drift on a virtual clock, a fixed rate is a fixed delay. */
    @Override
    @SuppressWarnings("deprecation")
    public Cancellable schedule(
            FiniteDuration first, FiniteDuration interval, Runnable action, ExecutionContext executor) {
        return scheduleWithFixedDelay(first, interval, action, executor);
    }

    @Override
    public double maxFrequency() {
        return 1e9;
    }
}
