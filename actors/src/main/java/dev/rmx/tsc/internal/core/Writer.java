package dev.rmx.tsc.internal.core;

import dev.rmx.devices.internal.Bytes;
import dev.rmx.terminal.internal.LinePort;
import org.jspecify.annotations.Nullable;

/** Works through one write at a time: text and translations go to the line as the output mode allows. */
final class Writer {
    private static final int LARGEST_PIECE = 8192;

    final OutputGate gate = new OutputGate();

    private final Discipline terminal;
    private final Modes modes;
    private final Translator translator;
    private final Outbox outbox;
    private final LinePort line;
    private final Bytes out = new Bytes();

    /** The write that has been started on. No other may come between its bytes. */
    private @Nullable Io started;

    Writer(Discipline terminal, LinePort line) {
        this.terminal = terminal;
        this.modes = terminal.modes;
        this.translator = terminal.translator;
        this.outbox = terminal.outbox;
        this.line = line;
    }

    boolean hasStarted(@Nullable Io write) {
        return write != null && write == started;
    }

    /** The write whose turn it is. One with bytes out runs on under a typed lock, up to a lock or unlock of its own. */
    @Nullable
    Io next() {
        if (started != null && !started.done && !terminal.queue.holdsBack(started)) {
            return started;
        }
        started = null;
        return terminal.queue.first(Io.Lane.OUTPUT);
    }

    /** Whether the next write waits only for a word from the line, which takes no time. */
    boolean isAboutToGoOn() {
        return outbox.isFlowing() && !outbox.isEmpty();
    }

    void control(KeyFunction function) {
        gate.obey(function, modes.get(Mode.SCROLL_LINES));
        if (gate.isDiscarding()) {
            outbox.discard();
        }
        outbox.charge(gate);
        holdOrRelease();
    }

    void holdOrRelease() {
        line.stop(gate.isStopped() || modes.isSearching());
    }

    /** Does the next part of the write; returns false if it has to wait. */
    boolean advance(Io write) {
        int from = write.next;
        Unit before = write.pending;
        int place = translator.cursor().place();
        boolean endsLine = gather(write);
        boolean moved = write.next != from || write.pending != before;
        if (!out.isEmpty()) {
            send(write, place, endsLine);
        } else if (write.pending != null) {
            moved |= perform(write, write.pending);
        }
        if (write.pending == null && write.next == write.text.length) {
            started = null;
            terminal.queue.remove(write);
            outbox.seal(write);
            return true;
        }
        started = moved ? write : started;
        return moved;
    }

    /** Collects output up to the next thing that is not output. Returns true if it stopped at the end of a line. */
    private boolean gather(Io write) {
        Session session = write.session;
        int mask = session.modes.outputMask();
        boolean open = gate.isDiscarding() || (gate.isOpen() && !modes.isSearching());
        // Whole lines go one by one wherever a key could ask for just one more of them.
        boolean byLines = !gate.isDiscarding() && (gate.isScrolling() || modes.pace() != 0);
        while (out.size() < LARGEST_PIECE) {
            if (write.pending != null) {
                if (!open || !emit(write.pending, session)) {
                    break;
                }
                write.pending = null;
            } else if (write.next == write.text.length) {
                break;
            } else {
                int code = write.text[write.next] & mask;
                if (write.kind == Io.Kind.WRITE && !session.scanner.isText(code, terminal.keys, translator)) {
                    write.pending = session.scanner.scan(write, code, terminal.keys, translator);
                } else if (!open) {
                    break;
                } else {
                    write.next++;
                    if (code == '\n' && write.kind == Io.Kind.PRINT) {
                        emit('\r');
                    }
                    emit(code);
                    if (code == '\n' && byLines) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    private void emit(int code) {
        if (!gate.isDiscarding()) {
            out.add(code);
            translator.cursor().follow(modes.isDefault(Mode.OUTPUT_PARITY) ? code : code & 0x7F);
        }
    }

    /** Returns false if the unit is not output. */
    private boolean emit(Unit unit, Session session) {
        if (unit instanceof Unit.Text text) {
            for (byte each : text.bytes().toArrayUnsafe()) {
                emit(each);
            }
            return true;
        } else if (unit instanceof Unit.Escape escape) {
            // A task waits for its report, so it gets one even while output is discarded.
            String reply = translator.replyTo(escape.sequence());
            if (reply != null) {
                terminal.interpreter.reply(session, reply);
            } else if (!gate.isDiscarding()) {
                translator.translate(escape.sequence(), out);
            }
            return true;
        }
        return false;
    }

    private void send(Io write, int placeBefore, boolean endsLine) {
        if (!modes.isDefault(Mode.OUTPUT_PARITY)) {
            for (int i = 0; i < out.size(); i++) {
                out.set(i, Echo.withParity(out.get(i), modes));
            }
        }
        write.begun = true;
        outbox.send(write, out.take(), placeBefore, endsLine && !gate.charge());
    }

    /** Acts on a unit that is not output; returns false if it has to wait. */
    private boolean perform(Io write, Unit unit) {
        if (unit instanceof Unit.Osc osc) {
            write.pending = new Unit.Orders(terminal.interpreter.parse(osc.text()));
            return true;
        } else if (unit instanceof Unit.Dropped dropped) {
            terminal.host.warn(dropped.warning());
        } else if (unit instanceof Unit.Control control && outbox.isEmpty()) {
            control(control.function());
        } else if (unit instanceof Unit.Orders orders
                && (outbox.isEmpty() || orders.orders().stream().noneMatch(Order::needsQuietLine))) {
            terminal.interpreter.obeyOrWarn(orders.orders(), write);
        } else {
            return false;
        }
        write.pending = null;
        return true;
    }
}
