package dev.rmx.vms.internal.core;

import dev.rmx.devices.internal.LineEvent;
import dev.rmx.nucleus.internal.object.Alarm;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** The modem protocol of one line. No timer runs while nothing is due to change. */
public final class Modem {
    /** What the protocol needs of its terminal. */
    public interface Listener {
        Alarm after(Duration delay, Runnable action);

        long nanos();

        void signal(boolean dtr, boolean rts);

        void hungUp();
    }

    public enum State {
        /** The line lacks TT$M_MODEM. */
        LOCAL,
        IDLE,
        /** DTR was raised for a ring, and no carrier has come yet. */
        ANSWERING,
        CONNECTED,
        AWAITING_CARRIER,
        HANGING_UP
    }

    private static final int NO_CARRIER_WAIT = 1;
    private static final int DTR_AFTER_RING = 2;
    private static final int NO_TIMEOUT = 4;
    private static final Duration CARRIER_WAIT = Duration.ofSeconds(2);
    private static final Duration HANG_UP_TIME = Duration.ofSeconds(2);
    private static final Duration TIMEOUT = Duration.ofSeconds(30);
    private static final LineEvent.Signals SILENCE = new LineEvent.Signals(false, false, false);

    private final Listener listener;
    private final int dialType;
    private final long scanNanos;
    private final long born;
    private State state = State.LOCAL;
    private LineEvent.Signals actual = SILENCE;
    private LineEvent.Signals seen = SILENCE;
    private Alarm stateAlarm = Alarm.NONE;
    private @Nullable Alarm unusedAlarm;
    private boolean scanDue;
    private boolean dtr;
    private boolean rts;
    private boolean inUse;

    /** The carrier of a call that was hung up, which must drop before there can be another. */
    private boolean staleCarrier;

    public Modem(Listener listener, int dialType, Duration scanPeriod) {
        this.listener = listener;
        this.dialType = dialType;
        this.scanNanos = scanPeriod.toNanos();
        this.born = listener.nanos();
    }

    public State state() {
        return state;
    }

    public boolean isRemote() {
        return state != State.LOCAL && seen.carrier();
    }

    public boolean dtr() {
        return dtr;
    }

    public boolean rts() {
        return rts;
    }

    public LineEvent.Signals signals() {
        return actual;
    }

    /** Follows TT$M_MODEM. A hang-up that has begun cannot be called off, so the terminal sets no mode during one. */
    public void enable(boolean on) {
        if (on && state == State.LOCAL) {
            seen = actual;
            idle();
        } else if (!on && state != State.LOCAL) {
            enter(State.LOCAL);
            drive(false, false);
        }
    }

    /** Whether the line has a channel and is allocated. */
    public void setInUse(boolean used) {
        inUse = used;
        timeUnusedLine();
    }

    public void drive(boolean newDtr, boolean newRts) {
        if (newDtr != dtr || newRts != rts) {
            dtr = newDtr;
            rts = newRts;
            listener.signal(dtr, rts);
        }
    }

    public void onSignals(LineEvent.Signals signals) {
        actual = signals;
        if (scanNanos == 0 || state == State.LOCAL) {
            scan();
        } else if (!scanDue) {
            scanDue = true;
            listener.after(Duration.ofNanos(scanNanos - (listener.nanos() - born) % scanNanos), () -> {
                scanDue = false;
                scan();
            });
        }
    }

    public void hangUp() {
        if (state != State.LOCAL && state != State.HANGING_UP) {
            staleCarrier = seen.carrier();
            enter(State.HANGING_UP);
            stateAlarm = listener.after(HANG_UP_TIME, this::idle);
            drive(false, false);
            listener.hungUp();
        }
    }

    private void idle() {
        enter(State.IDLE);
        drive(!has(DTR_AFTER_RING), !has(DTR_AFTER_RING));
        react();
    }

    private void scan() {
        seen = actual;
        staleCarrier &= seen.carrier();
        react();
    }

    private void react() {
        if (state == State.IDLE && has(DTR_AFTER_RING) && seen.ring() && !staleCarrier) {
            enter(State.ANSWERING);
            drive(true, true);
            stateAlarm = listener.after(TIMEOUT, () -> {
                // A ring that never ends is one call, not one every half minute.
                seen = new LineEvent.Signals(seen.carrier(), seen.dataSetReady(), false);
                idle();
            });
        }
        boolean expectsCarrier = state == State.AWAITING_CARRIER
                || state == State.ANSWERING
                || (state == State.IDLE && dtr && !staleCarrier);
        if (expectsCarrier && seen.carrier()) {
            enter(State.CONNECTED);
        } else if (state == State.CONNECTED && !seen.carrier() && has(NO_CARRIER_WAIT)) {
            hangUp();
        } else if (state == State.CONNECTED && !seen.carrier()) {
            enter(State.AWAITING_CARRIER);
            stateAlarm = listener.after(CARRIER_WAIT, this::hangUp);
        }
    }

    private void enter(State next) {
        stateAlarm.cancel();
        stateAlarm = Alarm.NONE;
        state = next;
        timeUnusedLine();
    }

    private void timeUnusedLine() {
        boolean timed = (state == State.CONNECTED || state == State.AWAITING_CARRIER) && !inUse && !has(NO_TIMEOUT);
        if (timed && unusedAlarm == null) {
            unusedAlarm = listener.after(TIMEOUT, this::hangUp);
        } else if (!timed && unusedAlarm != null) {
            unusedAlarm.cancel();
            unusedAlarm = null;
        }
    }

    private boolean has(int dialTypeBit) {
        return (dialType & dialTypeBit) != 0;
    }
}
