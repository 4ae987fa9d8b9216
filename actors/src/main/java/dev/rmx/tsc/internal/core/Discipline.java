package dev.rmx.tsc.internal.core;

import akka.util.ByteString;
import dev.rmx.devices.LineSettings;
import dev.rmx.devices.internal.LineEvent;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.Token;
import dev.rmx.terminal.internal.LinePort;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One terminal's rules, and the actor's way into them. After each event it runs all that can run, oldest first, so
 * the outcome depends only on the order of the events.
 */
public final class Discipline {
    public final Modes modes;
    public final RequestQueue queue = new RequestQueue();

    final Setup setup;
    final Host host;
    final KeyMap keys = new KeyMap();
    final TypeAhead typeAhead;
    final Translator translator;
    final Echo echo;
    final Interpreter interpreter;
    final Modem modem;
    final Reader reader;
    final Outbox outbox;
    final Writer writer;
    final Turns turns;

    private final LinePort line;
    private final Keyboard keyboard;
    private final LineEditor.Shared editing;
    private final boolean scripted;
    private int pace;
    private OptionalInt fault = OptionalInt.empty();

    /** @param scripted whether the line's keys, and so the news of its loss, wait for a read */
    public Discipline(Setup setup, LinePort line, boolean scripted, Host host) {
        this.setup = setup;
        this.line = line;
        this.scripted = scripted;
        this.host = host;
        modes = setup.modes();
        pace = modes.pace();
        Axes axes = new Axes(modes);
        Pairings pairings = new Pairings();
        translator = new Translator(pairings, axes, new Cursor(axes, pairings, setup), setup);
        echo = new Echo(line, modes, translator.cursor());
        editing = new LineEditor.Shared(keys, echo, new History(), setup.lineBuffer(), host);
        typeAhead = new TypeAhead(setup.typeAhead());
        interpreter = new Interpreter(this);
        modem = new Modem(this, line);
        reader = new Reader(this, typeAhead, echo, setup.lineBuffer());
        outbox = new Outbox(this, line);
        writer = new Writer(this, line);
        turns = new Turns(this);
        keyboard = new Keyboard(this);
        setup.settings().forEach(interpreter::assign);
        modesChanged();
    }

    public Session newSession(Token connection) {
        Modes own = setup.modes();
        return new Session(connection, own, new LineEditor(editing, own));
    }

    public void submit(Io io) {
        queue.add(io);
        if (fault.isPresent()) {
            abort(io, Status.IO);
        }
        run();
    }

    public void onKey(int key) {
        keyboard.onKey(key);
        run();
    }

    public int onPlainKeys(byte[] chunk, int from) {
        return keyboard.onPlainKeys(chunk, from);
    }

    public void onCarrier(boolean on) {
        modem.setCarrier(on);
        run();
    }

    /** Sets modes for an A$SPECIAL request; or sets none, and returns what the hardware lacks. */
    public @Nullable String set(List<Order> orders, Io special) {
        return interpreter.obey(orders, special);
    }

    /** Ends a request whose caller no longer waits. A write that has been started on still goes out whole. */
    public void withdraw(Io io) {
        boolean started = io.next > 0
                || (io.kind.lane == Io.Lane.OUTPUT && outbox.writes().contains(io));
        if (!started) {
            abort(io, Status.FLUSHING);
            run();
        }
    }

    /** Ends the connection's requests, and frees the lock if it has it. */
    public void close(Session session) {
        session.requests.inOrder().forEach(io -> abort(io, Status.FLUSHING));
        List<Io> leaving = outbox.writes().stream()
                .filter(write -> write.session == session)
                .toList();
        if (leaving.isEmpty() || !outbox.isFlowing()) {
            recall(leaving);
        } else {
            // These have most likely left already, and the line is about to say so.
            host.afterGrace(() -> {
                recall(leaving);
                run();
            });
        }
        if (session.scanner.isInOsc()) {
            host.warn(OscParser.UNFINISHED);
        }
        session.reset();
        modem.forget(session);
        unlock(session);
        run();
    }

    private void recall(List<Io> writes) {
        writes.forEach(write -> abort(write, Status.FLUSHING));
        outbox.dropEnded();
    }

    /** The line has gone for good. */
    public void fail(int unitStatus) {
        if (fault.isEmpty()) {
            fault = OptionalInt.of(unitStatus);
            endAll(Status.IO);
        }
    }

    public void endAll(Status status) {
        unfinished().forEach(io -> abort(io, status));
        Session holder = queue.holder();
        if (holder != null) {
            unlock(holder);
        }
    }

    /** The unit status of the lost line. */
    public OptionalInt fault() {
        return fault;
    }

    /** In order of arrival, but for writes that are only waiting to leave, which come first. */
    public List<Io> unfinished() {
        return Stream.concat(outbox.writes().stream(), queue.inOrder().stream()).toList();
    }

    public boolean wantsKeys() {
        return turns.readInHand() != null || modes.isSearching();
    }

    public boolean hasOutput() {
        return fault.isEmpty() && (queue.hasOutput() || !outbox.isEmpty());
    }

    /** Names and values in turn. */
    public List<Object> facts() {
        Cursor cursor = translator.cursor();
        List<Object> facts = new ArrayList<>(List.of("output", writer.gate, "type-ahead", typeAhead.size()));
        facts.addAll(List.of("column", cursor.column() + 1, "row", cursor.row() + 1));
        if (setup.hardware().serial()) {
            facts.addAll(List.of("baud", modes.isSearching() ? "search" : modes.get(Mode.INPUT_BAUD)));
        } else {
            facts.addAll(List.of("display", cursor.display().name().replace('_', '-')));
        }
        if (modes.is(Mode.MODEM)) {
            facts.addAll(List.of("dtr", modem.isReady() ? "on" : "off"));
            facts.addAll(List.of("modem", modem.isAnswered() ? "answered" : "hung-up"));
        }
        return facts;
    }

    public void finish(Io io, Status status, int actual, ByteString data, String detail) {
        if (!io.done) {
            io.done = true;
            queue.remove(io);
            turns.ended(io);
            host.finished(io, status, actual, data, detail);
        }
    }

    private void abort(Io io, Status status) {
        if (io.kind.lane == Io.Lane.INPUT && io.begun) {
            ByteString typed = io.session.editor.take().take(io.count);
            io.session.editor.reset();
            finish(io, status, typed.size(), typed, "");
        } else {
            finish(io, status, io.confirmed, ByteString.emptyByteString(), "");
        }
    }

    void run() {
        while (turns.step()) {
            // Each step may change whose turn it is.
        }
        for (int lost = typeAhead.trim(); lost > 0; lost--) {
            echo.ring();
        }
    }

    void lock(Io by) {
        if (queue.holder() == null) {
            queue.lock(by.session);
            host.locked(by);
        }
    }

    void unlock(Session session) {
        if (queue.holder() == session) {
            queue.unlock();
            host.unlocked(session);
        }
    }

    void modesChanged() {
        if (modes.pace() != pace) {
            pace = modes.pace();
            line.configure(LineSettings.UNPACED.withBaud(pace));
        }
        translator.cursor().fit();
        modem.update();
        writer.holdOrRelease();
    }

    /** The unit status normally follows at once; behind a script's unread keys it might never come. */
    void outputLost() {
        if (scripted) {
            fail(LineEvent.Lost.HUNG_UP);
        }
    }
}
