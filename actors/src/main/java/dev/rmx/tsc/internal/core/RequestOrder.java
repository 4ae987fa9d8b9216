package dev.rmx.tsc.internal.core;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** Decides which request runs next, from their order of arrival, the lock and the duplex mode. */
final class RequestOrder {
    private final Modes modes;
    private final RequestQueue queue;
    private final Reader reader;
    private final Writer writer;
    private final PendingOutput output;
    private final Interpreter interpreter;
    private Modes servedLast;
    private @Nullable TscRequest reading;
    private @Nullable TscRequest writing;

    RequestOrder(
            Modes modes,
            RequestQueue queue,
            Reader reader,
            Writer writer,
            PendingOutput output,
            Interpreter interpreter) {
        this.modes = modes;
        this.queue = queue;
        this.reader = reader;
        this.writer = writer;
        this.output = output;
        this.interpreter = interpreter;
        this.servedLast = modes;
    }

    @Nullable
    TscRequest readInHand() {
        if (reading != null && reading.isDone()) {
            servedLast = reading.connection.modes;
            reading = null;
        }
        return reading;
    }

    /** The modes of the connection served last; before any, those that a new connection gets. */
    Modes modesServedLast() {
        return servedLast;
    }

    /** Advances the oldest request that can advance, if there is one. */
    boolean step() {
        TscRequest inHand = readInHand();
        TscRequest write = writer.next();
        TscRequest read = queue.first(Operation.Lane.INPUT);
        TscRequest special = queue.first(Operation.Lane.SPECIAL);
        if (modes.is(Mode.HALF_DUPLEX) && isBefore(read, write) && !writer.hasStarted(write)) {
            write = null;
        }
        read = read == null || waitsForOutput(read, write) ? null : read;
        special = special == null || followsReleased(special, write) ? null : special;
        reading = read == inHand ? read : null;
        writing = write == writing ? write : null;
        while (read != null || write != null || special != null) {
            TscRequest oldest = older(older(read, write), special);
            if (advance(requireNonNull(oldest))) {
                return true;
            }
            read = read == oldest ? null : read;
            write = write == oldest ? null : write;
            special = special == oldest ? null : special;
        }
        return false;
    }

    private boolean waitsForOutput(TscRequest read, @Nullable TscRequest write) {
        if (modes.isSearching() || (modes.is(Mode.HALF_DUPLEX) && (write != null || !output.isEmpty()))) {
            return true;
        }
        boolean promptWouldOvertake = !read.begun && read.size() > 0 && isBefore(write, read);
        return promptWouldOvertake || (read != reading && followsReleased(read, write));
    }

    /** What an unlock releases runs in one order, so it must not slip past a write that is about to go on. */
    private boolean followsReleased(TscRequest request, @Nullable TscRequest write) {
        return isBefore(write, request) && queue.wasQueuedAtUnlock(request) && output.isFlowing() && !output.isEmpty();
    }

    private boolean advance(TscRequest request) {
        if (request.lane() == Operation.Lane.INPUT) {
            reading = serve(request, reading);
            return reader.advance(request);
        } else if (request.lane() == Operation.Lane.SPECIAL) {
            interpreter.perform(serve(request, null));
            return true;
        } else if (!output.hasRoom()) {
            return false;
        }
        writing = serve(request, writing);
        return writer.advance(request);
    }

    private TscRequest serve(TscRequest request, @Nullable TscRequest inHand) {
        if (request != inHand) {
            servedLast = request.connection.modes;
            queue.serve(request);
        }
        return request;
    }

    private static boolean isBefore(@Nullable TscRequest first, @Nullable TscRequest second) {
        return first != null && second != null && first.id() < second.id();
    }

    private static @Nullable TscRequest older(@Nullable TscRequest one, @Nullable TscRequest other) {
        return one == null || isBefore(other, one) ? other : one;
    }
}
