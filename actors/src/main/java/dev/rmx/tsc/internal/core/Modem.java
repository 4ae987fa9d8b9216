package dev.rmx.tsc.internal.core;

import dev.rmx.terminal.internal.LinePort;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** Data Terminal Ready, the far end's carrier, and the connections that wait to hear of a call or its end. */
final class Modem {
    private final Discipline terminal;
    private final LinePort line;
    private final Map<Session, Set<Order.ToModem>> waiting = new LinkedHashMap<>();
    private boolean ready;
    private boolean carrier;
    private boolean signalled;

    Modem(Discipline terminal, LinePort line) {
        this.terminal = terminal;
        this.line = line;
    }

    boolean isReady() {
        return ready;
    }

    boolean isAnswered() {
        return ready && carrier;
    }

    void obey(Order.ToModem order, Session from) {
        switch (order) {
            case ANSWER, AWAIT_ANSWER -> ready = true;
            case HANG_UP -> ready = false;
            case QUERY -> report(from);
            case AWAIT_HANG_UP -> {}
        }
        if (order == Order.ToModem.AWAIT_ANSWER || order == Order.ToModem.AWAIT_HANG_UP) {
            waiting.computeIfAbsent(from, session -> EnumSet.noneOf(Order.ToModem.class))
                    .add(order);
        }
        update();
    }

    void setCarrier(boolean on) {
        carrier = on;
        update();
    }

    void forget(Session session) {
        waiting.remove(session);
    }

    void update() {
        // A terminal wired directly may need DTR to work at all, so only a modem's is ever dropped.
        boolean raised = ready || !terminal.modes.is(Mode.MODEM);
        if (raised != signalled) {
            signalled = raised;
            line.signal(raised, raised);
        }
        Order.ToModem fulfilled = isAnswered() ? Order.ToModem.AWAIT_ANSWER : Order.ToModem.AWAIT_HANG_UP;
        waiting.forEach((session, waits) -> {
            if (waits.remove(fulfilled)) {
                report(session);
            }
        });
        waiting.values().removeIf(Set::isEmpty);
    }

    private void report(Session to) {
        terminal.interpreter.replyApc(to, isAnswered() ? "M:A" : "M:H");
    }
}
