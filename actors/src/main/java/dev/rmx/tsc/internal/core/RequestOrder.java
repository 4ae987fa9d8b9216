package dev.rmx.tsc.internal.core;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * Decides which request runs next. This is the whole rule.
 *
 * <ol>
 *   <li>While a connection has the lock, only its requests count.
 *   <li>Reads, writes (with locks and unlocks) and A$SPECIALs are three lanes, each in order of arrival. Of the three
 *       heads, the oldest that can advance does.
 *   <li>In half duplex, reads and writes also wait for each other. In either mode a prompt waits for earlier writes.
 *   <li>The requests that stand in the queue at an unlock are <em>released</em>, and must have the effects that they
 *       would have on a line that takes no time. So nothing passes a released A$SPECIAL, lock, unlock or OSC sequence,
 *       and a released A$SPECIAL passes no write, nor a read that waits for one. A released read passes plain text only while that is held up, by
 *       the line's speed or the output mode.
 * </ol>
 */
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

    void run() {
        while (step()) {
            // Each step may change whose turn it is.
        }
        reader.dropExcess();
    }

    /** Advances the oldest request that can advance, if there is one. */
    private boolean step() {
        TscRequest inHand = readInHand();
        TscRequest write = writer.next();
        TscRequest read = queue.first(Operation.Lane.INPUT);
        TscRequest special = queue.first(Operation.Lane.SPECIAL);
        special = special == null || specialWaits(special, read, write) ? null : special;
        if (modes.is(Mode.HALF_DUPLEX) && isBefore(read, write) && !writer.hasStarted(write)) {
            write = null;
        }
        read = read == null || readWaits(read, write) ? null : read;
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

    private boolean readWaits(TscRequest read, @Nullable TscRequest write) {
        if (modes.isSearching() || (modes.is(Mode.HALF_DUPLEX) && (write != null || !output.isEmpty()))) {
            return true;
        }
        boolean promptWouldOvertake = !read.begun && read.size() > 0 && isBefore(write, read);
        boolean writeIsAboutToGoOn = isBefore(write, read) && output.isFlowing() && !output.isEmpty();
        return promptWouldOvertake
                || followsReleasedDirective(read)
                || (read != reading && queue.isReleased(read) && writeIsAboutToGoOn);
    }

    private boolean specialWaits(TscRequest special, @Nullable TscRequest read, @Nullable TscRequest write) {
        boolean readWaitsForLine = isBefore(read, special) && modes.is(Mode.HALF_DUPLEX) && !output.isEmpty();
        return followsReleasedDirective(special)
                || (queue.isReleased(special) && (isBefore(write, special) || readWaitsForLine));
    }

    private boolean followsReleasedDirective(TscRequest request) {
        TscRequest directing = queue.firstDirecting();
        return directing != null && isBefore(directing, request) && queue.isReleased(directing);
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
            queue.serve(request, modes.is(Mode.HALF_DUPLEX));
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
