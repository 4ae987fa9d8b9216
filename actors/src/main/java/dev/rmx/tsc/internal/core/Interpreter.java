package dev.rmx.tsc.internal.core;

import akka.util.ByteString;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Carries out directives, whether a sequence was written or typed, or an A$SPECIAL brought them. */
record Interpreter(
        Translator translator,
        KeyMap keys,
        TypeAhead typeAhead,
        Modem modem,
        OutputControl control,
        RequestQueue queue,
        Listener listener) {
    void obeyTyped(ByteString text, TscRequest read) {
        List<Directive> directives = OscParser.parseOrWarn(text, listener);
        if (directives.stream().anyMatch(Directive.ToModem.class::isInstance)) {
            listener.warn("dropped a typed OSC sequence: only a task may control the modem");
        } else {
            obeyOrWarn(directives, read);
        }
    }

    void obeyOrWarn(List<Directive> directives, TscRequest by) {
        String refusal = obey(directives, by);
        if (refusal != null) {
            by.refusal = refusal;
            listener.warn("dropped an OSC sequence: " + refusal);
        }
    }

    void perform(TscRequest special) {
        Modes modes = translator.modes();
        List<Directive> directives = new ArrayList<>(special.operation.directives());
        // Writing back a rate that was only reported must not start pacing the line.
        directives.remove(new Directive.SetMode(Mode.INPUT_BAUD, modes.get(Mode.INPUT_BAUD)));
        queue.directs(special);
        String lack = obey(directives, special);
        queue.finish(special, Outcome.of(0, modes.attributes(special.connection.modes), lack));
    }

    /** Obeys all the directives, or none and returns what the hardware lacks. */
    private @Nullable String obey(List<Directive> directives, TscRequest by) {
        boolean needsHardware = directives.stream().anyMatch(directive -> !(directive instanceof Directive.Simple));
        String refusal = needsHardware ? translator.setup().hardware.objection(directives, translator.modes()) : null;
        if (refusal == null) {
            directives.forEach(directive -> obey(directive, by));
            if (needsHardware) {
                modesChanged();
            }
        }
        return refusal;
    }

    private void obey(Directive directive, TscRequest by) {
        ConnectionState connection = by.connection;
        if (directive instanceof Directive.SetMode set) {
            (set.mode().owner == Mode.OF_CONNECTION ? connection.modes : translator.modes())
                    .set(set.mode(), set.value());
        } else if (directive instanceof Directive.ToModem toModem) {
            modem.obey(toModem, connection);
        } else if (directive instanceof Directive.Stuff stuff) {
            stuff(stuff.text().toArrayUnsafe(), by.lane() == Operation.Lane.INPUT);
        } else if (directive == Directive.Simple.QUERY) {
            connection.replyApc(connection.modes.list(Mode.OF_CONNECTION) + ","
                    + translator.modes().list(Mode.OF_TERMINAL));
        } else if (directive == Directive.Simple.LOCK) {
            queue.lock(by);
        } else if (directive == Directive.Simple.UNLOCK) {
            queue.unlock(connection);
        } else if (directive instanceof Directive.Signal signal) {
            keys.signals.compute(signal.key(), (key, before) -> signal.semaphore());
        } else if (directive.isSetting()) {
            assign(directive);
        }
    }

    /** Obeys a key assignment or a pairing, and passes over any other directive. */
    void assign(Directive directive) {
        if (directive instanceof Directive.AssignKey assignment) {
            keys.assign(assignment.key(), assignment.function());
        } else if (directive instanceof Directive.Pair pair) {
            translator.pairings().pair(pair.row(), pair.code());
        }
    }

    /** Typed text takes the place of its sequence, ahead of the keys that followed it. */
    private void stuff(byte[] text, boolean typed) {
        if (typed) {
            typeAhead.addFirst(text);
        } else {
            typeAhead.add(text, 0, text.length);
        }
    }

    void modesChanged() {
        control.updatePace();
        translator.cursor().fit();
        modem.update();
        control.holdOrRelease();
    }
}
