package dev.rmx.tsc.internal.core;

import akka.util.ByteString;
import dev.rmx.devices.internal.Bytes;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Carries out OSC sequences, written or typed. */
final class Interpreter {
    private static final int QUOTED = 60;

    private final Discipline terminal;

    Interpreter(Discipline terminal) {
        this.terminal = terminal;
    }

    /** The orders in a sequence's text; none, with a warning, if it is malformed. */
    List<Order> parse(ByteString text) {
        try {
            return OscParser.parse(text);
        } catch (IllegalArgumentException malformed) {
            terminal.host.warn("dropped the malformed OSC sequence " + Bytes.spell(text.take(QUOTED))
                    + (text.size() > QUOTED ? "...: " : ": ") + malformed.getMessage());
            return List.of();
        }
    }

    void obeyTyped(ByteString text, Io read) {
        List<Order> orders = parse(text);
        if (orders.stream().anyMatch(Order.ToModem.class::isInstance)) {
            terminal.host.warn("dropped a typed OSC sequence: only a task may control the modem");
        } else {
            obeyOrWarn(orders, read);
        }
    }

    void obeyOrWarn(List<Order> orders, Io by) {
        String refusal = obey(orders, by);
        if (refusal != null) {
            by.refusal = refusal;
            terminal.host.warn("dropped an OSC sequence: " + refusal);
        }
    }

    /** Obeys all the orders, or none and returns what the hardware lacks. */
    @Nullable
    String obey(List<Order> orders, Io by) {
        boolean needsHardware = orders.stream().anyMatch(order -> !(order instanceof Order.Simple));
        String refusal = needsHardware ? terminal.setup.hardware().objection(orders, terminal.modes) : null;
        if (refusal == null) {
            orders.forEach(order -> obey(order, by));
            if (needsHardware) {
                terminal.modesChanged();
            }
        }
        return refusal;
    }

    private void obey(Order order, Io by) {
        Session session = by.session;
        if (order instanceof Order.SetMode set) {
            (set.mode().owner == Mode.OF_CONNECTION ? session.modes : terminal.modes).set(set.mode(), set.value());
        } else if (order instanceof Order.ToModem toModem) {
            terminal.modem.obey(toModem, session);
        } else if (order instanceof Order.Stuff stuff) {
            stuff(stuff.text().toArrayUnsafe(), by.kind.lane == Io.Lane.INPUT);
        } else if (order == Order.Simple.QUERY) {
            replyApc(session, session.modes.list(Mode.OF_CONNECTION) + "," + terminal.modes.list(Mode.OF_TERMINAL));
        } else if (order == Order.Simple.LOCK) {
            terminal.lock(by);
        } else if (order == Order.Simple.UNLOCK) {
            terminal.unlock(session);
        } else {
            assign(order);
        }
    }

    /** Obeys a key assignment or a pairing, and passes over any other order. */
    void assign(Order order) {
        if (order instanceof Order.AssignKey assignment) {
            terminal.keys.assign(assignment.key(), assignment.function());
        } else if (order instanceof Order.Pair pair) {
            terminal.translator.pairings().pair(pair.row(), pair.code());
        }
    }

    /** Typed text takes the place of its sequence, ahead of the keys that followed it. */
    private void stuff(byte[] text, boolean typed) {
        if (typed) {
            terminal.typeAhead.addFirst(text);
        } else {
            terminal.typeAhead.add(text, 0, text.length);
        }
    }

    void replyApc(Session to, String text) {
        reply(to, "\033_" + text + "\033\\");
    }

    void reply(Session to, String reply) {
        if (!to.addReply(reply)) {
            terminal.host.warn("dropped a reply to " + to.connection.describe() + ", which has too many unread");
        }
    }
}
