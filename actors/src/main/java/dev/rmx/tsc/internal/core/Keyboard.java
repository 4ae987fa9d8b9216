package dev.rmx.tsc.internal.core;

import dev.rmx.devices.Parity;
import dev.rmx.nucleus.Semaphore;
import dev.rmx.terminal.internal.KeyHandler;
import dev.rmx.terminal.internal.WholeCharacters;
import org.jspecify.annotations.Nullable;

/** What happens to a key as it arrives, whether or not a read is in hand. */
final class Keyboard implements KeyHandler {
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
    private final WholeCharacters characters;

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
        this.characters = new WholeCharacters(editing.setup().encoding);
    }

    @Override
    public void onKey(int received) {
        if (modes.isSearching()) {
            search(received);
        } else {
            take(decode(received));
        }
        order.run();
    }

    private void take(int key) {
        boolean quoted = literal && edits();
        Semaphore signalled = quoted ? null : signalOf(key);
        KeyFunction function = quoted || signalled != null ? KeyFunction.NONE : functionOnArrival(key);
        literal = function == KeyFunction.LITERAL;
        if (signalled != null) {
            editing.listener().signal(signalled, () -> editing.keys().signals.remove(key, signalled));
        } else if (function.controlsOutput()) {
            control.obey(function);
        } else if (function == KeyFunction.EMPTY_TYPE_AHEAD) {
            typeAhead.clear();
            editing.listener().typeAheadEmptied();
        } else {
            switch (characters.fit(key, room())) {
                case STORE -> typeAhead.add(key);
                case REFUSE -> editing.echo().ring();
                case SKIP -> {}
            }
        }
    }

    private @Nullable Semaphore signalOf(int key) {
        return KeyMap.isControl(key) ? editing.keys().signals.get(key) : null;
    }

    /** The key's function, if that matters before a read takes it and the modes allow it; otherwise none. */
    private KeyFunction functionOnArrival(int key) {
        KeyFunction function = editing.keys().of(key);
        boolean allowed = function.controlsOutput()
                ? !connectionModes().is(Mode.NO_OUTPUT_CONTROL)
                : (function == KeyFunction.LITERAL || function == KeyFunction.EMPTY_TYPE_AHEAD) && edits();
        return allowed ? function : KeyFunction.NONE;
    }

    private Modes connectionModes() {
        TscRequest read = order.readInHand();
        return read == null ? order.modesServedLast() : read.connection.modes;
    }

    private boolean edits() {
        TscRequest read = order.readInHand();
        return read == null ? order.modesServedLast().editsLines() : Reader.edits(read);
    }

    private int room() {
        return isReading() ? Integer.MAX_VALUE : typeAhead.room();
    }

    @Override
    public boolean isReading() {
        return order.readInHand() != null || modes.isSearching();
    }

    /** A quoting key goes in only with the key that it quotes, or one that acts at once might come between them. */
    @Override
    public boolean hasRoomFor(int received) {
        return room()
                >= (!literal && quotesNext(received)
                        ? 2
                        : editing.setup().encoding.length(decode(received)));
    }

    @Override
    public boolean actsAtOnce(int received) {
        int key = decode(received);
        return signalOf(key) != null || (functionOnArrival(key) != KeyFunction.NONE && !quotesNext(received));
    }

    @Override
    public boolean quotesNext(int received) {
        return functionOnArrival(decode(received)) == KeyFunction.LITERAL;
    }

    @Override
    public boolean holdsOutput() {
        return !control.gate.isOpen();
    }

    @Override
    public int onPlainKeys(byte[] keys, int from) {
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

    private int decode(int received) {
        return checkParity(received) & connectionModes().inputMask();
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
