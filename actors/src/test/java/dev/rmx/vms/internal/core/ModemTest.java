package dev.rmx.vms.internal.core;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rmx.devices.internal.LineEvent;
import dev.rmx.nucleus.internal.object.Alarm;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;

class ModemTest implements Modem.Listener {
    private record Timer(long due, Runnable action) {}

    private final List<Timer> timers = new ArrayList<>();
    private final List<String> heard = new ArrayList<>();
    private long now;

    @Override
    public Alarm after(Duration delay, Runnable action) {
        Timer timer = new Timer(now + delay.toNanos(), action);
        timers.add(timer);
        timers.sort(Comparator.comparingLong(Timer::due));
        return () -> timers.remove(timer);
    }

    @Override
    public long nanos() {
        return now;
    }

    @Override
    public void signal(boolean dtr, boolean rts) {
        heard.add(Duration.ofNanos(now).toSeconds() + (dtr ? " up" : " down"));
    }

    @Override
    public void hungUp() {
        heard.add("hung up");
    }

    private void runTimers() {
        while (!timers.isEmpty()) {
            Timer next = timers.remove(0);
            now = next.due();
            next.action().run();
        }
    }

    private Modem answered(boolean inUse, Duration scanPeriod) {
        Modem modem = new Modem(this, 0, scanPeriod);
        modem.enable(true);
        modem.setInUse(inUse);
        modem.onSignals(new LineEvent.Signals(true, true, false));
        runTimers();
        return modem;
    }

    @Test
    void aLostCarrierIsSeenAtTheNextScanAndHangsUpTwoSecondsLater() {
        answered(true, Duration.ofSeconds(5)).onSignals(new LineEvent.Signals(false, false, false));
        runTimers();
        assertThat(heard).containsExactly("0 up", "12 down", "hung up", "14 up");
    }

    @Test
    void anUnusedCallIsDroppedOnceThoughItsCarrierStays() {
        assertThat(answered(false, Duration.ZERO).state()).isEqualTo(Modem.State.IDLE);
        assertThat(heard).containsExactly("0 up", "30 down", "hung up", "32 up");
    }
}
