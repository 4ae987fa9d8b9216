package dev.rmx.tsc.internal.core;

import dev.rmx.devices.Parity;
import dev.rmx.nucleus.Semaphore;

/** What happens to a key as it arrives, whether or not a read is in hand. */
final class Keyboard {
    private static final int CLEAR = 0;
    private static final int KEEP = 1;
    private static final int EVEN = 2;

    private final LineEditor.Shared editing;
    private final Modes modes;
    private final TypeAhead typeAhead;
    private final RequestOrder order;
    private final Reader reader;
    private final OutputControl control;
    private final Interpreter interpreter;

    /** The editor may see Control-P much later, but the key after it must not act now. */
    private boolean literal;

    private int searchKeys;

    Keyboard(
            LineEditor.Shared editing,
            TypeAhead typeAhead,
            RequestOrder order,
            Reader reader,
            OutputControl control,
            Interpreter interpreter) {
        this.editing = editing;
        this.modes = editing.echo().terminal();
        this.typeAhead = typeAhead;
        this.order = order;
        this.reader = reader;
        this.control = control;
        this.interpreter = interpreter;
    }

    void onKey(int received) {
        if (modes.isSearching()) {
            search(received);
            return;
        }
        TscRequest read = order.readInHand();
        Modes connection = read == null ? order.modesServedLast() : read.connection.modes;
        boolean edits = read == null ? connection.editsLines() : Reader.edits(read);
        int key = checkParity(received) & connection.inputMask();
        boolean isData = (literal && edits) || !KeyMap.isControl(key);
        KeyFunction function = isData ? KeyFunction.NONE : editing.keys().of(key);
        literal = edits && function == KeyFunction.LITERAL;
        Semaphore signalled = isData ? null : editing.keys().signals.get(key);
        if (signalled != null) {
            editing.listener().signal(signalled, () -> editing.keys().signals.remove(key, signalled));
            literal = false;
        } else if (function.controlsOutput() && !connection.is(Mode.NO_OUTPUT_CONTROL)) {
            control.obey(function);
        } else if (function == KeyFunction.EMPTY_TYPE_AHEAD && edits) {
            typeAhead.clear();
        } else if (typeAhead.room() > 0) {
            typeAhead.add(key);
        } else {
            editing.echo().ring();
        }
    }

    /** Takes a run of printable ASCII as {@link #onKey} and the read would, and returns where it stopped. */
    int onPlainKeys(byte[] keys, int from) {
        if (literal || modes.isSearching() || modes.get(Mode.INPUT_PARITY) > KEEP) {
            return from;
        }
        TscRequest read = order.readInHand();
        if (read != null) {
            return reader.takePlain(read, keys, from);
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
        int rate = editing.setup().farBaud;
        int needed = rate == 0 || rate >= 2400 ? 1 : rate >= 300 ? 2 : 3;
        if ((key & 0x7F) == 'U' && ++searchKeys == needed) {
            searchKeys = 0;
            if (rate == 0) {
                modes.forgetBaud();
            } else {
                modes.set(Mode.INPUT_BAUD, rate);
            }
            interpreter.modesChanged();
        }
    }
}
