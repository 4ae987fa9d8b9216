package dev.rmx.tsc.internal.core;

import akka.util.ByteString;
import dev.rmx.terminal.internal.LinePort;
import java.util.ArrayDeque;
import java.util.List;

/** Output that the line has been given, and the writes that wait only for it to leave. They end in order. */
final class PendingOutput {
    /** A part of one write's output. */
    private final class Piece implements LinePort.Completion {
        final TscRequest write;
        final ByteString bytes;
        final int placeBefore;
        final int placeAfter;

        /** How far into the write's text it reaches. */
        final int through;

        /** Whether it ends a line that no scrolling allowance has paid for. */
        boolean owesLine;

        Piece(TscRequest write, ByteString bytes, int placeBefore, boolean owesLine) {
            this.write = write;
            this.bytes = bytes;
            this.placeBefore = placeBefore;
            this.placeAfter = cursor.place();
            this.through = write.next;
            this.owesLine = owesLine;
        }

        @Override
        public void done(int count, boolean lost) {
            if (pieces.peek() == this) {
                sent(pieces.remove(), count, lost);
            } else if (count < bytes.size() && cursor.place() == placeAfter) {
                cursor.replay(placeBefore, bytes.take(count));
            }
        }
    }

    // How far the terminal runs ahead of an unpaced line, so that a write need not cost a round trip.
    private static final int MOST_BYTES = 16 * 1024;
    private static final int MOST_WRITES = 256;

    private final LinePort line;
    private final Modes modes;
    private final Cursor cursor;
    private final RequestQueue queue;
    private final ArrayDeque<Piece> pieces = new ArrayDeque<>(0);
    private final ArrayDeque<TscRequest> leaving = new ArrayDeque<>(0);
    private int size;
    private boolean broken;

    PendingOutput(LinePort line, Modes modes, Cursor cursor, RequestQueue queue) {
        this.line = line;
        this.modes = modes;
        this.cursor = cursor;
        this.queue = queue;
    }

    boolean isEmpty() {
        return pieces.isEmpty() && leaving.isEmpty();
    }

    /** Whether what the line has been given should leave without time passing. */
    boolean isFlowing() {
        return modes.pace() == 0 && !line.isStopped();
    }

    boolean hasRoom() {
        return !broken && (pieces.isEmpty() || (isFlowing() && size < MOST_BYTES && leaving.size() < MOST_WRITES));
    }

    void send(TscRequest write, ByteString bytes, int placeBefore, boolean owesLine) {
        Piece piece = new Piece(write, bytes, placeBefore, owesLine);
        pieces.add(piece);
        size += bytes.size();
        write.piecesOnLine++;
        line.write(bytes, piece);
    }

    /** All of the write has been dealt with. */
    void seal(TscRequest write) {
        leaving.add(write);
        retire();
    }

    /** A line already on its way is the first that a new allowance pays for. */
    void charge(OutputGate gate) {
        for (Piece piece : pieces) {
            piece.owesLine = piece.owesLine && !gate.charge();
        }
    }

    /** Drops what has not left; its writes count it as sent. */
    void discard() {
        line.discard();
        pieces.forEach(piece -> piece.write.piecesOnLine = 0);
        pieces.clear();
        size = 0;
        retire();
    }

    /** Some writes have been ended early: their bytes are called back, unless that would take others' with them. */
    void dropEnded() {
        if (!pieces.isEmpty() && pieces.stream().allMatch(piece -> piece.write.isDone())) {
            discard();
        }
        retire();
    }

    List<TscRequest> writes() {
        return leaving.stream().filter(write -> !write.isDone()).toList();
    }

    private void sent(Piece piece, int count, boolean lost) {
        TscRequest write = piece.write;
        size -= piece.bytes.size();
        if (lost) {
            write.confirmed = Math.min(piece.through, write.confirmed + count);
            broken = true;
        } else {
            write.confirmed = piece.through;
            write.piecesOnLine--;
            retire();
        }
    }

    private void retire() {
        while (!leaving.isEmpty()
                && (leaving.element().piecesOnLine == 0 || leaving.element().isDone())) {
            TscRequest write = leaving.remove();
            queue.finish(write, Outcome.of(write.size(), ByteString.emptyByteString(), write.refusal));
        }
    }
}
