package dev.rmx.devices.internal;

import akka.util.ByteString;
import dev.rmx.devices.LineSettings;
import java.util.ArrayDeque;
import java.util.function.Consumer;

/**
 * The receiving half of a line. It forwards the device's input while the terminal has few enough keys unconsumed, and
 * keeps the rest in order. The device is asked for more only when nothing is kept, which bounds the memory of both.
 */
final class Receiver {
    /** Where keys overflow, the terminal consumes them as they come, so two reports' worth keeps it busy. */
    private static final int OVERFLOWING_LIMIT = 2 * LineActor.CONSUMED_INTERVAL;

    /** Where keys wait, this is how far behind them the terminal sees a key that acts at once. */
    static final int WAITING_LIMIT = 64 * 1024;

    /** Stopped output often stops the reader too, and then only a key from behind the waiting ones resumes both. */
    static final int WAITING_LIMIT_WHILE_STOPPED = 1024 * 1024;

    private final boolean canHoldBack;
    private final Consumer<LineEvent> terminal;
    private final ArrayDeque<LineEvent.Input> kept = new ArrayDeque<>(2);
    private long unconsumed;
    private boolean deviceWaits;
    private boolean ended;

    Receiver(boolean canHoldBack, Consumer<LineEvent> terminal) {
        this.canHoldBack = canHoldBack;
        this.terminal = terminal;
    }

    void receive(ByteString keys) {
        add(new LineEvent.Received(keys, canHoldBack));
        deviceWaits = !ended;
    }

    void add(LineEvent.Input event) {
        if (!ended) {
            kept.add(event);
        }
    }

    /** A change at the far end does not wait behind keys that may themselves wait for ever. */
    void report(LineEvent.Input change) {
        if (canHoldBack && !ended) {
            terminal.accept(change);
        } else {
            add(change);
        }
    }

    /** A program's keys pass the device's, and never wait. */
    void type(ByteString keys, LineSettings settings) {
        if (!ended) {
            deliver(keys, false, settings);
        }
    }

    void consumed(int keys) {
        unconsumed -= keys;
    }

    /** The line is lost after what has been received; nothing more is taken. */
    void end(int unitStatus) {
        add(new LineEvent.Signals(false, false, false));
        add(new LineEvent.Lost(unitStatus));
        ended = true;
        deviceWaits = false;
    }

    /**
     * Forwards what there is room for.
     *
     * @param echoHasRoom false while so much echo is unsent that no key may add to it
     * @return whether the device is now due its one request for more
     */
    boolean forward(LineSettings settings, boolean echoHasRoom, boolean outputStopped) {
        LineEvent.Input next;
        while ((next = kept.peek()) != null) {
            if (next instanceof LineEvent.Received received) {
                if (!echoHasRoom || unconsumed >= limit(outputStopped)) {
                    return false;
                }
                kept.remove();
                ByteString keys = received.bytes();
                if (keys.size() > LineActor.CONSUMED_INTERVAL) {
                    kept.push(new LineEvent.Received(keys.drop(LineActor.CONSUMED_INTERVAL), canHoldBack));
                }
                // A copy, so that a few waiting keys do not keep the device's whole chunk alive.
                deliver(keys.take(LineActor.CONSUMED_INTERVAL).compact(), canHoldBack, settings);
            } else {
                terminal.accept(kept.remove());
            }
        }
        boolean due = deviceWaits;
        deviceWaits = false;
        return due;
    }

    private int limit(boolean outputStopped) {
        if (!canHoldBack) {
            return OVERFLOWING_LIMIT;
        }
        // Up to one report's worth of what counts as unconsumed has been consumed already.
        return LineActor.CONSUMED_INTERVAL + (outputStopped ? WAITING_LIMIT_WHILE_STOPPED : WAITING_LIMIT);
    }

    private void deliver(ByteString keys, boolean mayWait, LineSettings settings) {
        unconsumed += keys.size();
        Framing.decode(keys, mayWait, settings, terminal);
    }
}
