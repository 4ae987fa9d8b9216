package dev.rmx.tsc.internal.core;

import akka.util.ByteString;
import dev.rmx.nucleus.Status;
import dev.rmx.terminal.internal.LinePort;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Objects;

/** Output that the line has been given, and the writes that wait only for it to leave. They end in order. */
final class Outbox {
    /** A part of one write's output. */
    private final class Piece implements LinePort.Completion {
        final Io write;
        final ByteString output;
        final int placeBefore;
        final int placeAfter;

        /** How far into the write's text it reaches. */
        final int through;

        /** Whether it ends a line that no scrolling allowance has paid for. */
        boolean owesLine;

        Piece(Io write, ByteString output, int placeBefore, boolean owesLine) {
            this.write = write;
            this.output = output;
            this.placeBefore = placeBefore;
            this.placeAfter = terminal.translator.cursor().place();
            this.through = write.next;
            this.owesLine = owesLine;
        }

        @Override
        public void done(int count, boolean lost) {
            if (pieces.peek() == this) {
                sent(pieces.remove(), count, lost);
            } else if (count < output.size() && terminal.translator.cursor().place() == placeAfter) {
                terminal.translator.cursor().replay(placeBefore, output.take(count));
            }
        }
    }

    // How far the terminal runs ahead of an unpaced line, so that a write need not cost a round trip.
    private static final int MOST_BYTES = 16 * 1024;
    private static final int MOST_WRITES = 256;

    private final Discipline terminal;
    private final LinePort line;
    private final ArrayDeque<Piece> pieces = new ArrayDeque<>(0);
    private final ArrayDeque<Io> leaving = new ArrayDeque<>(0);
    private int bytes;
    private boolean broken;

    Outbox(Discipline terminal, LinePort line) {
        this.terminal = terminal;
        this.line = line;
    }

    boolean isEmpty() {
        return pieces.isEmpty() && leaving.isEmpty();
    }

    /** Whether what the line has been given should leave without time passing. */
    boolean isFlowing() {
        return terminal.modes.pace() == 0 && !line.isStopped();
    }

    boolean hasRoom() {
        return !broken && (pieces.isEmpty() || (isFlowing() && bytes < MOST_BYTES && leaving.size() < MOST_WRITES));
    }

    void send(Io write, ByteString output, int placeBefore, boolean owesLine) {
        Piece piece = new Piece(write, output, placeBefore, owesLine);
        pieces.add(piece);
        bytes += output.size();
        write.piecesOnLine++;
        line.write(output, piece);
    }

    /** All of the write has been dealt with. */
    void seal(Io write) {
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
        bytes = 0;
        retire();
    }

    /** Some writes have been ended early: their bytes are called back, unless that would take others' with them. */
    void dropEnded() {
        if (!pieces.isEmpty() && pieces.stream().allMatch(piece -> piece.write.done)) {
            discard();
        }
        retire();
    }

    List<Io> writes() {
        return leaving.stream().filter(write -> !write.done).toList();
    }

    private void sent(Piece piece, int count, boolean lost) {
        Io write = piece.write;
        bytes -= piece.output.size();
        if (lost) {
            write.confirmed = Math.min(piece.through, write.confirmed + count);
            broken = true;
            terminal.outputLost();
        } else {
            write.confirmed = piece.through;
            write.piecesOnLine--;
            retire();
            terminal.run();
        }
    }

    private void retire() {
        while (!leaving.isEmpty() && (leaving.element().piecesOnLine == 0 || leaving.element().done)) {
            Io write = leaving.remove();
            terminal.finish(
                    write,
                    write.refusal == null ? Status.OK : Status.SUPPORT,
                    write.size(),
                    ByteString.emptyByteString(),
                    Objects.requireNonNullElse(write.refusal, ""));
        }
    }
}
