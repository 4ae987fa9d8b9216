package dev.rmx.tsc.internal.core;

import dev.rmx.devices.Parity;

/** What happens to a key as it arrives, whether or not a read is in hand. */
final class Keyboard {
    private static final int CLEAR = 0;
    private static final int KEEP = 1;
    private static final int EVEN = 2;

    private final Discipline terminal;
    private final Modes modes;
    private final TypeAhead typeAhead;

    /** The editor may see Control-P much later, but the key after it must not act now. */
    private boolean literal;

    private int searchKeys;

    Keyboard(Discipline terminal) {
        this.terminal = terminal;
        this.modes = terminal.modes;
        this.typeAhead = terminal.typeAhead;
    }

    void onKey(int received) {
        if (modes.isSearching()) {
            search(received);
            return;
        }
        Io read = terminal.turns.readInHand();
        Modes connection = read == null ? terminal.turns.modesServedLast() : read.session.modes;
        boolean editing = read == null ? connection.editsLines() : Reader.edits(read);
        int key = checkParity(received) & connection.inputMask();
        boolean isData = (literal && editing) || !KeyMap.isControl(key);
        KeyFunction function = isData ? KeyFunction.NONE : terminal.keys.of(key);
        literal = editing && function == KeyFunction.LITERAL;
        if (!isData && terminal.host.signal(key)) {
            literal = false;
        } else if (function.controlsOutput() && !connection.is(Mode.NO_OUTPUT_CONTROL)) {
            terminal.writer.control(function);
        } else if (function == KeyFunction.EMPTY_TYPE_AHEAD && editing) {
            typeAhead.clear();
        } else if (typeAhead.room() > 0) {
            typeAhead.add(key);
        } else {
            terminal.echo.ring();
        }
    }

    /** Takes a run of printable ASCII as {@link #onKey} and the read would, and returns where it stopped. */
    int onPlainKeys(byte[] keys, int from) {
        if (literal || modes.isSearching() || modes.get(Mode.INPUT_PARITY) > KEEP) {
            return from;
        }
        Io read = terminal.turns.readInHand();
        if (read != null) {
            return terminal.reader.takePlain(read, keys, from);
        }
        int end = KeyMap.endOfPlain(keys, from, Math.min(keys.length, from + typeAhead.room()));
        typeAhead.add(keys, from, end);
        return end;
    }

    private int checkParity(int key) {
        int handling = modes.get(Mode.INPUT_PARITY);
        if (handling <= KEEP) {
            return handling == CLEAR ? key & 0x7F : key;
        }
        return (handling == EVEN ? Parity.EVEN : Parity.ODD).holds(key) ? key & 0x7F : key | 0x80;
    }

    /** A search tries the fast rates on the first U, the middle ones on the second, and the slow ones on the third. */
    private void search(int key) {
        int rate = terminal.setup.farBaud();
        int needed = rate == 0 || rate >= 2400 ? 1 : rate >= 300 ? 2 : 3;
        if ((key & 0x7F) == 'U' && ++searchKeys == needed) {
            searchKeys = 0;
            if (rate == 0) {
                modes.forgetBaud();
            } else {
                modes.set(Mode.INPUT_BAUD, rate);
            }
            terminal.modesChanged();
        }
    }
}
