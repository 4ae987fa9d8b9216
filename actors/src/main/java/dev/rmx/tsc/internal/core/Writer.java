package dev.rmx.tsc.internal.core;

import dev.rmx.devices.internal.Bytes;
import org.jspecify.annotations.Nullable;

/** Works through one write at a time: text and translations go to the line as the output mode allows. */
final class Writer {
    private static final int LARGEST_PIECE = 8192;

    private final Translator translator;
    private final Modes modes;
    private final OutputControl control;
    private final OutputGate gate;
    private final PendingOutput output;
    private final Interpreter interpreter;
    private final RequestQueue queue;
    private final Bytes out = new Bytes();

    /** The write that has been started on. No other may come between its bytes. */
    private @Nullable TscRequest started;

    Writer(
            Translator translator,
            OutputControl control,
            PendingOutput output,
            Interpreter interpreter,
            RequestQueue queue) {
        this.translator = translator;
        this.modes = translator.modes();
        this.control = control;
        this.gate = control.gate;
        this.output = output;
        this.interpreter = interpreter;
        this.queue = queue;
    }

    boolean hasStarted(@Nullable TscRequest write) {
        return write != null && write == started;
    }

    /** The write whose turn it is. One with bytes out runs on under a typed lock, up to a lock or unlock of its own. */
    @Nullable
    TscRequest next() {
        if (started != null && !started.isDone() && !queue.holdsBack(started)) {
            return started;
        }
        started = null;
        return queue.first(Operation.Lane.OUTPUT);
    }

    /** Does the next part of the write; returns false if it has to wait. */
    boolean advance(TscRequest write) {
        int from = write.next;
        Fragment before = write.pending;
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
            queue.remove(write);
            output.seal(write);
            return true;
        }
        started = moved ? write : started;
        return moved;
    }

    /** Collects output up to the next thing that is not output. Returns true if it stopped at the end of a line. */
    private boolean gather(TscRequest write) {
        ConnectionState connection = write.connection;
        int mask = connection.modes.outputMask();
        boolean open = gate.isDiscarding() || (gate.isOpen() && !modes.isSearching());
        // Whole lines go one by one wherever a key could ask for just one more of them.
        boolean byLines = !gate.isDiscarding() && (gate.isScrolling() || modes.pace() != 0);
        while (out.size() < LARGEST_PIECE) {
            if (write.pending != null) {
                if (!open || !emit(write.pending, connection)) {
                    break;
                }
                write.pending = null;
            } else if (write.next == write.text.length) {
                break;
            } else {
                int code = write.text[write.next] & mask;
                if (write.operation.kind() == Operation.Kind.WRITE && !connection.scanner.isText(code)) {
                    write.pending = connection.scanner.scan(write, code);
                } else if (!open) {
                    control.textHeld();
                    break;
                } else {
                    write.next++;
                    if (code == '\n' && write.operation.kind() == Operation.Kind.PRINT) {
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

    /** Returns false if the fragment is not output. */
    private boolean emit(Fragment fragment, ConnectionState connection) {
        if (fragment instanceof Fragment.Text text) {
            for (byte each : text.bytes().toArrayUnsafe()) {
                emit(each);
            }
            return true;
        } else if (fragment instanceof Fragment.Escape escape) {
            // A task waits for its report, so it gets one even while output is discarded.
            String reply = translator.replyTo(escape.sequence());
            if (reply != null) {
                connection.reply(reply);
            } else if (!gate.isDiscarding()) {
                translator.translate(escape.sequence(), out);
            }
            return true;
        }
        return false;
    }

    private void send(TscRequest write, int placeBefore, boolean endsLine) {
        if (!modes.isDefault(Mode.OUTPUT_PARITY)) {
            for (int i = 0; i < out.size(); i++) {
                out.set(i, Echo.withParity(out.get(i), modes));
            }
        }
        write.begun = true;
        output.send(write, out.take(), placeBefore, endsLine && !gate.charge());
    }

    /** Acts on a fragment that is not output; returns false if it has to wait. */
    private boolean perform(TscRequest write, Fragment fragment) {
        if (fragment instanceof Fragment.Control key && output.isEmpty()) {
            control.obey(key.function());
        } else if (fragment instanceof Fragment.Directives directives
                && (output.isEmpty() || directives.directives().stream().noneMatch(Directive::needsQuietLine))) {
            queue.directs(write);
            interpreter.obeyOrWarn(directives.directives(), write);
        } else {
            return false;
        }
        write.pending = null;
        return true;
    }
}
