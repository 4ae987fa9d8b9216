package dev.rmx.tsc.internal.core;

import akka.util.ByteString;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.Token;
import dev.rmx.nucleus.internal.object.Facts;
import dev.rmx.terminal.internal.KeyHandler;
import dev.rmx.terminal.internal.Ledger;
import dev.rmx.terminal.internal.LinePort;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;

/**
 * One terminal's rules, and the driver's way into them. After each event it runs all that can run, oldest first, so
 * the outcome depends only on the order of the events. Each part is given only the parts made before it.
 */
public final class Discipline {
    public final RequestQueue queue;
    public final KeyHandler keyboard;

    private final Setup setup;
    private final Listener listener;
    private final Modes modes;
    private final Translator translator;
    private final LineEditor.Shared editing;
    private final TypeAhead typeAhead;
    private final Modem modem;
    private final PendingOutput output;
    private final OutputControl control;
    private final RequestOrder order;
    private OptionalInt fault = OptionalInt.empty();

    public Discipline(Setup setup, LinePort line, Ledger<TscRequest, Outcome> ledger, Listener listener) {
        this.setup = setup;
        this.listener = listener;
        KeyMap keys = new KeyMap();
        translator = Translator.of(setup);
        modes = translator.modes();
        queue = new RequestQueue(ledger, listener);
        Echo echo = new Echo(line, modes, translator.cursor());
        typeAhead = new TypeAhead(setup.typeAhead);
        editing = new LineEditor.Shared(keys, echo, new History(), setup, listener);
        modem = new Modem(modes, line);
        output = new PendingOutput(line, modes, translator.cursor(), queue);
        control = new OutputControl(echo, output, setup.scrollPrompt);
        Interpreter interpreter = new Interpreter(translator, keys, typeAhead, modem, control, queue, listener);
        Reader reader = new Reader(typeAhead, editing, interpreter, queue);
        Writer writer = new Writer(translator, control, output, interpreter, queue);
        order = new RequestOrder(modes, queue, reader, writer, output, interpreter);
        keyboard = new Keyboard(editing, typeAhead, order, reader, control, interpreter);
        setup.settings.forEach(interpreter::assign);
        interpreter.modesChanged();
    }

    public ConnectionState connect(Token token) {
        return new ConnectionState(token, editing, translator);
    }

    /** Queues a request that the ledger has admitted. */
    public void submit(TscRequest request) {
        queue.add(request);
        if (fault.isPresent()) {
            abort(request, Status.IO);
        }
        run();
    }

    public void onResized(int columns, int rows) {
        if (setup.followWindow) {
            modes.set(Mode.WIDTH, Math.min(columns, Mode.WIDTH.max));
            modes.set(Mode.HEIGHT, Math.min(rows, Mode.HEIGHT.max));
            translator.cursor().fit();
        }
    }

    public void onCarrier(boolean on) {
        modem.setCarrier(on);
        run();
    }

    /** Ends a request whose caller no longer waits. A write that has been started on still goes out whole. */
    public void withdraw(TscRequest request) {
        boolean started = request.next > 0
                || (request.lane() == Operation.Lane.OUTPUT && output.writes().contains(request));
        if (!started) {
            abort(request, Status.FLUSHING);
            run();
        }
    }

    /** Ends the connection's requests, and frees the lock if it has it. */
    public void close(ConnectionState connection) {
        connection.requests.inOrder().forEach(request -> abort(request, Status.FLUSHING));
        List<TscRequest> leaving = output.writes().stream()
                .filter(write -> write.connection == connection)
                .toList();
        if (leaving.isEmpty() || !output.isFlowing()) {
            recall(leaving);
        } else {
            // These have most likely left already, and the line is about to say so.
            listener.afterGrace(() -> {
                recall(leaving);
                run();
            });
        }
        connection.reset();
        modem.forget(connection);
        queue.unlock(connection);
        run();
    }

    private void recall(List<TscRequest> writes) {
        writes.forEach(write -> abort(write, Status.FLUSHING));
        output.dropEnded();
    }

    /** The line has gone for good. */
    public void fail(int unitStatus) {
        if (fault.isEmpty()) {
            fault = OptionalInt.of(unitStatus);
            endAll(Status.IO);
        }
    }

    public void endAll(Status status) {
        unfinished().forEach(request -> abort(request, status));
        Optional.ofNullable(queue.holder()).ifPresent(queue::unlock);
    }

    /** The unit status of the lost line. */
    public int unitStatus() {
        return fault.orElse(0) & 0xFFFF;
    }

    /** In order of arrival, but for writes that are only waiting to leave, which come first. */
    public List<TscRequest> unfinished() {
        return Stream.concat(output.writes().stream(), queue.inOrder().stream()).toList();
    }

    public boolean hasOutput() {
        return fault.isEmpty() && (queue.hasOutput() || !output.isEmpty());
    }

    public Facts describe(Facts facts) {
        Cursor cursor = translator.cursor();
        facts.with("output", control.gate.toString()).with("type-ahead", typeAhead.size());
        facts.with("column", cursor.column() + 1).with("row", cursor.row() + 1);
        if (setup.hardware.serial()) {
            facts.with("baud", modes.isSearching() ? "search" : String.valueOf(modes.get(Mode.INPUT_BAUD)));
        } else {
            facts.with("display", cursor.display().name().replace('_', '-'));
        }
        if (modes.is(Mode.MODEM)) {
            facts.with("dtr", modem.isReady() ? "on" : "off")
                    .with("modem", modem.isAnswered() ? "answered" : "hung-up");
        }
        return facts;
    }

    private void abort(TscRequest request, Status status) {
        if (request.lane() == Operation.Lane.INPUT && request.begun) {
            ByteString typed = request.connection.editor.take().take(request.operation.count());
            request.connection.editor.reset();
            queue.finish(request, Outcome.ofRead(status, typed));
        } else {
            queue.finish(request, new Outcome(status, request.confirmed, ByteString.emptyByteString(), ""));
        }
    }

    /** Does all that can be done now. The driver calls it when some output has left. */
    public void run() {
        order.run();
    }
}
