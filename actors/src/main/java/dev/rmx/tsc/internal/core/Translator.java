package dev.rmx.tsc.internal.core;

import dev.rmx.devices.internal.Bytes;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** RequestOrder the sequences of table F-5 into what the terminal understands, by translation or simulation. */
record Translator(Pairings pairings, Axes axes, Cursor cursor, Setup setup) {
    private static final String CSI = "\033[";

    static Translator of(Setup setup) {
        Axes axes = new Axes(setup.modes());
        Pairings pairings = new Pairings();
        return new Translator(pairings, axes, new Cursor(axes, pairings, setup), setup);
    }

    Modes modes() {
        return axes.modes();
    }

    /** Whether any sequence could be changed on its way out. */
    boolean isActive() {
        return !pairings.isEmpty() && modes().is(Mode.TRANSLATION);
    }

    /** What the terminal would have answered, if that is simulated; otherwise null. */
    @Nullable
    String replyTo(Sequence sequence) {
        List<Action> actions = Action.of(sequence, setup.rowFirst);
        int row = actions.isEmpty() ? Action.UNLISTED : actions.get(0).row();
        if (!isActive() || pairings.of(row) != Pairings.SIMULATE) {
            return null;
        } else if (row == Action.DSR) {
            int across = cursor.column() + 1;
            int down = cursor.row() + 1;
            return CSI + (setup.rowFirst ? down + ";" + across : across + ";" + down) + "R";
        }
        return row == Action.DA ? CSI + setup.id + "c" : null;
    }

    void translate(Sequence sequence, Bytes out) {
        List<Action> actions = Action.of(sequence, setup.rowFirst);
        if (!isActive() || actions.stream().allMatch(action -> pairings.of(action.row()) == Pairings.PASS)) {
            for (byte each : sequence.bytes().toArrayUnsafe()) {
                out.add(each);
                cursor.follow(each);
            }
            return;
        }
        for (Action action : actions) {
            int code = pairings.of(action.row());
            if (code == Pairings.SIMULATE) {
                simulate(action, out);
            } else if (code != Pairings.DISCARD) {
                cursor.apply(action);
                if (code == Pairings.PASS) {
                    out.add(CSI + action.first() + (char) sequence.finalByte());
                } else {
                    send(action, out);
                }
            }
        }
    }

    /** Sends the terminal's own form of an action that the cursor has already followed. */
    private void send(Action action, Bytes out) {
        int code = pairings.of(action.row());
        for (int i = 0; i < action.repeats(); i++) {
            if (code >= Pairings.ESCAPED) {
                out.add(KeyMap.ESC);
            }
            out.add(code >= Pairings.ESCAPED ? code - Pairings.ESCAPED : code);
        }
        if (action.row() == Action.CUP) {
            int column = axes.columnByte(cursor.column());
            int row = axes.rowByte(cursor.row());
            out.add(axes.isRowFirst() ? row : column);
            out.add(axes.isRowFirst() ? column : row);
        } else if (action.row() == Action.CHA) {
            out.add(axes.columnByte(cursor.column()));
        }
    }

    private void simulate(Action action, Bytes out) {
        int fromColumn = cursor.column();
        int fromRow = cursor.row();
        boolean wasWrapPending = cursor.isWrapPending();
        cursor.apply(action);
        int across = cursor.column() - fromColumn;
        int down = cursor.row() - fromRow;
        int horizontal = across > 0 ? Action.CUF : Action.CUB;
        // An address is right even when the model is not, and a reset is how a task puts the two in step.
        boolean byAddress = action.row() == Action.RIS || (across != 0 && !pairings.isTranslated(horizontal));
        if (byAddress && pairings.isTranslated(Action.CUP)) {
            send(new Action(Action.CUP, 1, 1), out);
        } else if (across != 0 || down != 0) {
            int movedAcross = step(horizontal, across, out);
            int movedDown = step(down > 0 ? Action.CUD : Action.CUU, down, out);
            cursor.moveTo(fromColumn + movedAcross, fromRow + movedDown);
        } else if (wasWrapPending && !cursor.isWrapPending()) {
            // Only a real movement keeps the terminal from wrapping at the next character.
            step(Action.CUB, 1, out);
            step(Action.CUF, 1, out);
        }
    }

    /** Moves by one of the four single steps, and returns the distance gone: none if that step is discarded. */
    private int step(int row, int distance, Bytes out) {
        if (distance == 0 || pairings.of(row) == Pairings.DISCARD) {
            return 0;
        } else if (pairings.isTranslated(row)) {
            send(new Action(row, Math.abs(distance), 0), out);
        } else {
            out.add(CSI + Math.abs(distance) + "CDAB".charAt(row - Action.CUF));
        }
        return distance;
    }
}
