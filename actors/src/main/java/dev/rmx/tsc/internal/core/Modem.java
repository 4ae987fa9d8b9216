package dev.rmx.tsc.internal.core;

import dev.rmx.terminal.internal.LinePort;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** Data Terminal Ready, the far end's carrier, and the connections that wait to hear of a call or its end. */
final class Modem {
    private final Modes modes;
    private final LinePort line;
    private final Map<ConnectionState, Set<Directive.ToModem>> waiting = new LinkedHashMap<>();
    private boolean ready;
    private boolean carrier;
    private boolean signalled;

    Modem(Modes modes, LinePort line) {
        this.modes = modes;
        this.line = line;
    }

    boolean isReady() {
        return ready;
    }

    boolean isAnswered() {
        return ready && carrier;
    }

    void obey(Directive.ToModem directive, ConnectionState from) {
        switch (directive) {
            case ANSWER, AWAIT_ANSWER -> ready = true;
            case HANG_UP -> ready = false;
            case QUERY -> report(from);
            case AWAIT_HANG_UP -> {}
        }
        if (directive == Directive.ToModem.AWAIT_ANSWER || directive == Directive.ToModem.AWAIT_HANG_UP) {
            waiting.computeIfAbsent(from, connection -> EnumSet.noneOf(Directive.ToModem.class))
                    .add(directive);
        }
        update();
    }

    void setCarrier(boolean on) {
        carrier = on;
        update();
    }

    void forget(ConnectionState connection) {
        waiting.remove(connection);
    }

    void update() {
        // A terminal wired directly may need DTR to work at all, so only a modem's is ever dropped.
        boolean raised = ready || !modes.is(Mode.MODEM);
        if (raised != signalled) {
            signalled = raised;
            line.signal(raised, raised);
        }
        Directive.ToModem fulfilled = isAnswered() ? Directive.ToModem.AWAIT_ANSWER : Directive.ToModem.AWAIT_HANG_UP;
        waiting.forEach((connection, waits) -> {
            if (waits.remove(fulfilled)) {
                report(connection);
            }
        });
        waiting.values().removeIf(Set::isEmpty);
    }

    private void report(ConnectionState to) {
        to.replyApc(isAnswered() ? "M:A" : "M:H");
    }
}
