package dev.rmx.tsc.internal.core;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** Decides which request runs next, from their order of arrival, the lock and the duplex mode. */
final class Turns {
    private final Discipline terminal;
    private final Modes modes;
    private final RequestQueue queue;
    private final Writer writer;
    private final Outbox outbox;
    private Modes servedLast;
    private @Nullable Io reading;
    private @Nullable Io writing;

    Turns(Discipline terminal) {
        this.terminal = terminal;
        modes = terminal.modes;
        queue = terminal.queue;
        writer = terminal.writer;
        outbox = terminal.outbox;
        servedLast = modes;
    }

    @Nullable
    Io readInHand() {
        return reading;
    }

    /** The modes of the connection served last; before any, those that a new connection gets. */
    Modes modesServedLast() {
        return servedLast;
    }

    void ended(Io io) {
        if (io == reading) {
            reading = null;
            servedLast = io.session.modes;
        }
    }

    /** Advances the oldest request that can advance, if there is one. */
    boolean step() {
        Io write = writer.next();
        Io read = queue.first(Io.Lane.INPUT);
        Io special = queue.first(Io.Lane.SPECIAL);
        if (modes.is(Mode.HALF_DUPLEX) && isBefore(read, write) && !writer.hasStarted(write)) {
            write = null;
        }
        read = read == null || waitsForOutput(read, write) ? null : read;
        special = special == null || followsReleased(special, write) ? null : special;
        reading = read == reading ? read : null;
        writing = write == writing ? write : null;
        while (read != null || write != null || special != null) {
            Io oldest = older(older(read, write), special);
            if (advance(requireNonNull(oldest))) {
                return true;
            }
            read = read == oldest ? null : read;
            write = write == oldest ? null : write;
            special = special == oldest ? null : special;
        }
        return false;
    }

    private boolean waitsForOutput(Io read, @Nullable Io write) {
        if (modes.isSearching() || (modes.is(Mode.HALF_DUPLEX) && (write != null || !outbox.isEmpty()))) {
            return true;
        }
        boolean promptWouldOvertake = !read.begun && read.size() > 0 && isBefore(write, read);
        return promptWouldOvertake || (read != reading && followsReleased(read, write));
    }

    /** What an unlock releases runs in one order, so it must not slip past a write that is about to go on. */
    private boolean followsReleased(Io io, @Nullable Io write) {
        return isBefore(write, io) && queue.wasQueuedAtUnlock(io) && writer.isAboutToGoOn();
    }

    private boolean advance(Io io) {
        if (io.kind.lane == Io.Lane.INPUT) {
            reading = serve(io, reading);
            return terminal.reader.advance(io);
        } else if (io.kind.lane == Io.Lane.SPECIAL) {
            terminal.host.perform(serve(io, null));
            return true;
        } else if (!outbox.hasRoom()) {
            return false;
        }
        writing = serve(io, writing);
        return writer.advance(io);
    }

    private Io serve(Io io, @Nullable Io inHand) {
        if (io != inHand) {
            servedLast = io.session.modes;
            terminal.host.served(io);
        }
        return io;
    }

    private static boolean isBefore(@Nullable Io first, @Nullable Io second) {
        return first != null && second != null && first.id < second.id;
    }

    private static @Nullable Io older(@Nullable Io one, @Nullable Io other) {
        return one == null || isBefore(other, one) ? other : one;
    }
}
