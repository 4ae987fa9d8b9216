package dev.rmx.tsc.internal.core;

import dev.rmx.devices.internal.Bytes;
import org.jspecify.annotations.Nullable;

/** Finds the sequences in one connection's output. It keeps its place between writes, so a sequence may span them. */
final class OutputScanner {
    private final Modes modes;
    private final KeyMap keys;
    private final Translator translator;
    private final Listener listener;
    private final Sequence.Gatherer gatherer = new Sequence.Gatherer();
    private @Nullable Bytes osc;
    private boolean escapeInOsc;

    OutputScanner(Modes modes, KeyMap keys, Translator translator, Listener listener) {
        this.keys = keys;
        this.translator = translator;
        this.listener = listener;
        this.modes = modes;
    }

    /** Whether this byte simply goes out. */
    boolean isText(int code) {
        if (osc != null || !gatherer.isIdle()) {
            return false;
        } else if (code == KeyMap.ESC && (modes.obeysWrittenOsc() || translator.isActive())) {
            return false;
        }
        return !keys.of(code).controlsOutput() || modes.is(Mode.NO_OUTPUT_CONTROL);
    }

    /** Takes the write's next byte, which is not text; or leaves it and gives up what it cannot continue. */
    @Nullable
    Fragment scan(TscRequest write, int code) {
        if (osc != null) {
            write.next++;
            return scanOsc(osc, code);
        } else if (gatherer.isIdle()) {
            write.next++;
            if (code != KeyMap.ESC) {
                return new Fragment.Control(keys.of(code));
            }
            gatherer.begin();
            return null;
        } else if (code == ']' && gatherer.hasOnlyEscape() && modes.obeysWrittenOsc()) {
            write.next++;
            gatherer.abandon();
            osc = new Bytes();
            return null;
        } else if (!translator.isActive() || !gatherer.fits(code)) {
            return new Fragment.Text(gatherer.abandon());
        }
        write.next++;
        Sequence sequence = gatherer.add(code);
        return sequence == null ? null : new Fragment.Escape(sequence);
    }

    private @Nullable Fragment scanOsc(Bytes text, int code) {
        boolean afterEscape = escapeInOsc;
        escapeInOsc = code == KeyMap.ESC;
        if (afterEscape && code == '\\') {
            osc = null;
            return new Fragment.Directives(OscParser.parseOrWarn(text.slice(0, text.size() - 1), listener));
        } else if (afterEscape && code == ']') {
            text.clear();
            listener.warn(OscParser.UNFINISHED);
            return null;
        }
        text.add(code);
        if (text.size() > OscParser.LONGEST + (escapeInOsc ? 1 : 0)) {
            osc = null;
            escapeInOsc = false;
            listener.warn(OscParser.TOO_LONG);
        }
        return null;
    }

    void reset() {
        if (osc != null) {
            listener.warn(OscParser.UNFINISHED);
        }
        osc = null;
        escapeInOsc = false;
        gatherer.abandon();
    }
}
