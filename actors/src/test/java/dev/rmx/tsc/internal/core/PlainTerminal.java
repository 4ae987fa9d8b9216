package dev.rmx.tsc.internal.core;

import akka.util.ByteString;
import dev.rmx.devices.internal.Bytes;
import dev.rmx.devices.internal.LineCommand;
import dev.rmx.devices.internal.LineEvent;
import dev.rmx.nucleus.Semaphore;
import dev.rmx.nucleus.Token;
import dev.rmx.nucleus.internal.event.Event;
import dev.rmx.nucleus.internal.object.Facts;
import dev.rmx.terminal.internal.Fixtures;
import dev.rmx.terminal.internal.Ledger;
import dev.rmx.terminal.internal.LinePort;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** A {@link Discipline} with no actors. Output leaves its line only at {@link #drain}. */
final class PlainTerminal implements Listener {
    final List<String> warnings = new ArrayList<>();
    final Discipline discipline;

    private final StringBuilder screen = new StringBuilder();
    private final ArrayDeque<ByteString> onLine = new ArrayDeque<>();
    private final LinePort line = new LinePort(this::receive);
    private final Ledger<TscRequest, Outcome> ledger =
            new Ledger<>(Fixtures.token("tty"), Fixtures.kernel(1000, 1 << 20, event -> {}), outcome -> "");

    PlainTerminal(String modes) {
        this(Setup.DEFAULT, modes);
    }

    PlainTerminal(Setup setup, String modes) {
        discipline = new Discipline(setup.with(OscParser.parse(Bytes.of(modes))), line, ledger, this);
    }

    static String osc(String text) {
        return "\033]" + text + "\033\\";
    }

    String fact(String name) {
        return discipline
                .describe(new Facts())
                .state(Fixtures.token("tty"), List.of())
                .fact(name);
    }

    ConnectionState connect(String name) {
        return discipline.connect(Fixtures.token(name));
    }

    /** The list gets the request's outcome once it has one. */
    List<Outcome> submit(ConnectionState connection, Operation operation) {
        List<Outcome> outcome = new ArrayList<>();
        TscRequest request = new TscRequest(connection, Fixtures.CALLER, operation, outcome::add);
        ledger.admit(request);
        discipline.submit(request);
        return outcome;
    }

    List<Outcome> write(ConnectionState connection, String text) {
        return submit(connection, Operation.of(Operation.Kind.WRITE, Bytes.of(text)));
    }

    List<Outcome> read(ConnectionState connection) {
        return submit(connection, Operation.read(80, 80));
    }

    void type(String keys) {
        keys.chars().forEach(discipline.keyboard::onKey);
    }

    /** Lets all the output leave that can, and returns everything sent so far. */
    String drain() {
        while (!onLine.isEmpty() && !line.isStopped()) {
            ByteString bytes = onLine.remove();
            screen.append(Fixtures.text(bytes));
            line.sent(new LineEvent.Sent(bytes.size(), false));
            discipline.run();
        }
        line.flush();
        return screen.toString();
    }

    private void receive(LineCommand command) {
        if (command instanceof LineCommand.Output output) {
            onLine.add(output.bytes());
        } else if (command instanceof LineCommand.Echo echo) {
            screen.append(Fixtures.text(echo.bytes()));
        }
    }

    @Override
    public void warn(String text) {
        warnings.add(text);
    }

    @Override
    public void afterGrace(Runnable action) {
        action.run();
    }

    @Override
    public void typeAheadEmptied() {}

    @Override
    public void report(Function<Token, Event> event) {}

    @Override
    public void signal(Semaphore semaphore, Runnable ifDeleted) {}
}
