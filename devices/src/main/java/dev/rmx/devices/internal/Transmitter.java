package dev.rmx.devices.internal;

import akka.util.ByteString;
import java.util.ArrayDeque;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/**
 * The sending half of a line. Chunks leave in the order given, except that plain echo passes what a stop holds. On a
 * paced line one character is on the wire at a time, and nothing can call it back.
 */
final class Transmitter {
    /** Where bytes and completions go. */
    interface Listener {
        /** Returns false if the device needs time, and {@link Transmitter#drained} will follow. */
        boolean transmit(ByteString bytes);

        void sent(int count, boolean lost);

        void wakeIn(long nanos);
    }

    enum Kind {
        OUTPUT,
        ECHO,
        HELD_ECHO
    }

    private static final class Chunk {
        final Kind kind;
        final long order;
        final ByteString bytes;
        int next;
        int end;

        Chunk(Kind kind, long order, ByteString bytes) {
            this.kind = kind;
            this.order = order;
            this.bytes = bytes;
            this.end = bytes.size();
        }
    }

    /** A stop takes hold on a slow device within this many bytes. */
    private static final int LARGEST_PIECE = 8192;

    private static final long NANOS_A_CHARACTER_AT_ONE_BAUD = 10_000_000_000L;

    private final Listener listener;
    private final SchedulerClock clock;
    private final ArrayDeque<Chunk> stoppable = new ArrayDeque<>(2);
    private final ArrayDeque<Chunk> passing = new ArrayDeque<>(2);
    private long arrivals;
    private long echoBacklog;
    private int outputs;
    private boolean stopped;
    private boolean lost;
    private int baud;

    /** The chunk with a character on the wire, or with bytes in the device's hands. */
    private @Nullable Chunk leaving;

    private boolean deviceBusy;

    // Characters are timed from the start of an unbroken run, so that rounding does not add up.
    private long runStart;
    private long runLength;

    Transmitter(Listener listener, SchedulerClock clock) {
        this.listener = listener;
        this.clock = clock;
    }

    void add(Kind kind, ByteString bytes) {
        if (lost) {
            if (kind == Kind.OUTPUT) {
                listener.sent(0, true);
            }
            return;
        }
        if (kind != Kind.OUTPUT && baud == 0 && !stopped && isEmpty() && bytes.size() <= LARGEST_PIECE) {
            // The common case, with nothing to wait for. Only a slow device needs it queued, as already handed over.
            if (!listener.transmit(bytes)) {
                deviceBusy = true;
                leaving = new Chunk(kind, arrivals++, ByteString.emptyByteString());
                passing.add(leaving);
            }
            return;
        }
        if (kind == Kind.OUTPUT) {
            outputs++;
        } else {
            echoBacklog += bytes.size();
        }
        (kind == Kind.ECHO ? passing : stoppable).add(new Chunk(kind, arrivals++, bytes));
        send(true);
    }

    void setBaud(int rate) {
        if (rate != baud) {
            baud = rate;
            runStart = clock.nanos();
            runLength = 0;
        }
    }

    void stop(boolean stop) {
        stopped = stop;
        send(true);
    }

    boolean isStopped() {
        return stopped;
    }

    boolean isEmpty() {
        return stoppable.isEmpty() && passing.isEmpty();
    }

    long echoBacklog() {
        return echoBacklog;
    }

    void discard() {
        for (Chunk chunk : stoppable) {
            if (chunk.kind == Kind.OUTPUT) {
                chunk.end = Math.min(chunk.end, chunk == leaving && !deviceBusy ? chunk.next + 1 : chunk.next);
            }
        }
        removeFinished();
    }

    void lose() {
        lost = true;
        for (Chunk chunk : stoppable) {
            if (chunk.kind == Kind.OUTPUT) {
                listener.sent(chunk.next, true);
            }
        }
        stoppable.clear();
        passing.clear();
        leaving = null;
        echoBacklog = 0;
    }

    void drained() {
        if (deviceBusy) {
            deviceBusy = false;
            leaving = null;
            send(false);
        }
    }

    /** The character on the wire has arrived, and with a coarse scheduler perhaps several after it. */
    void characterDue() {
        Chunk chunk = leaving;
        if (chunk == null || deviceBusy) {
            return;
        }
        long due = (long) ((double) (clock.nanos() - runStart) * baud / NANOS_A_CHARACTER_AT_ONE_BAUD) - runLength;
        boolean held = stopped && chunk.kind != Kind.ECHO;
        int count = held ? 1 : (int) Math.max(1, Math.min(due, Math.min(chunk.end - chunk.next, LARGEST_PIECE)));
        runLength += count;
        handOver(chunk, count);
        send(false);
    }

    private void send(boolean afterPause) {
        removeFinished();
        Chunk chunk;
        while (leaving == null && (chunk = next()) != null) {
            if (baud == 0) {
                handOver(chunk, Math.min(chunk.end - chunk.next, LARGEST_PIECE));
                removeFinished();
            } else {
                putOnWire(chunk, afterPause);
            }
        }
    }

    private void putOnWire(Chunk chunk, boolean afterPause) {
        long now = clock.nanos();
        if (afterPause) {
            runStart = now;
            runLength = 0;
        } else if (runLength >= baud) {
            runStart += NANOS_A_CHARACTER_AT_ONE_BAUD;
            runLength -= baud;
        }
        leaving = chunk;
        listener.wakeIn(Math.max(1, runStart + (runLength + 1) * NANOS_A_CHARACTER_AT_ONE_BAUD / baud - now));
    }

    private void handOver(Chunk chunk, int count) {
        ByteString piece =
                count == chunk.bytes.size() ? chunk.bytes : chunk.bytes.slice(chunk.next, chunk.next + count);
        chunk.next += count;
        if (chunk.kind != Kind.OUTPUT) {
            echoBacklog -= count;
        }
        deviceBusy = !listener.transmit(piece);
        leaving = deviceBusy ? chunk : null;
    }

    private @Nullable Chunk next() {
        Chunk echo = passing.peek();
        Chunk other = stopped ? null : stoppable.peek();
        return other == null || (echo != null && echo.order < other.order) ? echo : other;
    }

    private void removeFinished() {
        while (isDone(passing.peek())) {
            passing.remove();
        }
        // Held echo may stand before discarded output, whose answer must not wait for it.
        for (Iterator<Chunk> each = stoppable.iterator(); each.hasNext(); ) {
            Chunk chunk = each.next();
            if (isDone(chunk)) {
                each.remove();
                if (chunk.kind == Kind.OUTPUT) {
                    outputs--;
                    listener.sent(chunk.next, false);
                }
            } else if (chunk.kind == Kind.OUTPUT || outputs == 0) {
                break;
            }
        }
    }

    private boolean isDone(@Nullable Chunk chunk) {
        return chunk != null && chunk != leaving && chunk.next >= chunk.end;
    }
}
