package dev.rmx.tsc.internal.core;

import static java.util.Objects.requireNonNull;

import akka.util.ByteString;
import dev.rmx.devices.internal.Bytes;
import dev.rmx.devices.internal.Encoding;
import dev.rmx.terminal.internal.EchoText;
import dev.rmx.terminal.internal.WholeCharacters;
import java.nio.charset.StandardCharsets;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** One connection's current line, and the keys of table F-1 that edit it. A typed OSC sequence is set apart, unseen. */
final class LineEditor {
    enum Progress {
        MORE,
        /** The line has ended: call {@link #takeLine}. */
        LINE,
        /** An OSC sequence has ended: call {@link #takeOsc}. */
        OSC
    }

    /** What the editors of one terminal share. */
    record Shared(KeyMap keys, Echo echo, History history, Setup setup, Listener listener) {}

    private static final int NO_KEY = -1;

    private final Shared shared;
    private final Echo echo;
    private final Modes modes;
    private final Bytes line = new Bytes();
    private final Encoding encoding;
    private final WholeCharacters characters;
    private @Nullable Bytes osc;

    /** An escape key, kept until the next key shows whether it is part of a delimiter. */
    private int heldEscape = NO_KEY;

    /** With UTF-8, the places in the line of quoted keys, which have no columns for a rubout to erase. */
    private final BitSet unseen = new BitSet(0);

    private boolean literal;
    private boolean hidden;
    private boolean rubbingOut;
    private int reprints;
    private int terminatorSize;

    LineEditor(Shared shared, Modes modes) {
        this.shared = shared;
        this.echo = shared.echo();
        this.modes = modes;
        this.encoding = shared.setup().encoding;
        this.characters = new WholeCharacters(encoding);
    }

    int size() {
        return line.size();
    }

    /** Whether nothing has been typed towards the next line. */
    boolean isBlank() {
        return line.isEmpty() && isAtRest();
    }

    private boolean isAtRest() {
        return osc == null && heldEscape == NO_KEY && !literal && !rubbingOut;
    }

    /** Stores printable ASCII from {@code from} while the line is shorter than {@code most}; returns where it stopped. */
    int addPlain(byte[] keys, int from, int to, int most) {
        int end = isAtRest() ? KeyMap.endOfPlain(keys, from, Math.min(to, from + most - line.size())) : from;
        if (end > from) {
            line.add(keys, from, end);
            echo.showPlain(keys, from, end, modes);
            reprints = 0;
        }
        return end;
    }

    /** Stores a key with no editing. */
    void addRaw(int key) {
        line.add(key);
        echo.show(key, modes);
    }

    /** Editing has been turned off: a held escape key is data after all. */
    void stopEditing() {
        if (heldEscape != NO_KEY && osc == null) {
            addRaw(heldEscape);
        }
        forgetKeys();
    }

    Progress edit(int key) {
        KeyFunction function = literal ? KeyFunction.NONE : shared.keys().of(key);
        if (rubbingOut && function != KeyFunction.RUBOUT) {
            endRubout();
        }
        reprints = function == KeyFunction.REPRINT ? reprints : 0;
        int escape = heldEscape;
        heldEscape = NO_KEY;
        if (escape != NO_KEY && key == ']') {
            if (osc != null) {
                shared.listener().warn(OscParser.UNFINISHED);
            }
            osc = new Bytes();
            return Progress.MORE;
        } else if (escape != NO_KEY && key == '\\' && osc != null) {
            return Progress.OSC;
        } else if (escape != NO_KEY) {
            store(escape, true);
        }
        if (function == KeyFunction.LITERAL) {
            literal = true;
        } else if (function == KeyFunction.ESCAPE && modes.obeysTypedOsc()) {
            heldEscape = key;
        } else if (osc == null || !editOsc(osc, key, function)) {
            return editLine(key, function);
        }
        return Progress.MORE;
    }

    /** Returns false if the key gives the sequence up, so that a stray ESC ] costs the typist only one line. */
    private boolean editOsc(Bytes text, int key, KeyFunction function) {
        if (function == KeyFunction.CANCEL || (function.endsLine() && !OscParser.isStuffing(text.copy()))) {
            osc = null;
            shared.listener().warn(OscParser.UNFINISHED);
            return false;
        } else if (function != KeyFunction.RUBOUT) {
            store(key, false);
        } else if (!text.isEmpty()) {
            text.remove(encoding.previous(text, text.size()), text.size());
        }
        return true;
    }

    private Progress editLine(int key, KeyFunction function) {
        switch (function) {
            case NEW_LINE -> {
                line.add("\r\n");
                echo.show("\r\n", modes);
                terminatorSize = 2;
            }
            case END_LINE, SPARE_END_LINE -> terminatorSize = 0;
            case RUBOUT -> rubOut();
            case CANCEL -> {
                take();
                echo.show("#\r\n", modes);
            }
            case REPRINT -> reprint();
            // It acted when it arrived, or else arrived as data and has nothing left to empty.
            case EMPTY_TYPE_AHEAD -> {}
            default -> store(key, !literal);
        }
        return function.endsLine() ? Progress.LINE : Progress.MORE;
    }

    private void store(int key, boolean shown) {
        literal = false;
        if (osc != null && osc.size() < OscParser.LONGEST) {
            osc.add(key);
        } else if (osc != null) {
            osc = null;
            shared.listener().warn(OscParser.TOO_LONG);
        } else {
            // The first byte of a character decides whether it is shown.
            hidden = encoding.isContinuation(key) ? hidden : !shown;
            WholeCharacters.Fit fit = characters.fit(key, shared.setup().lineBuffer - line.size());
            if (fit == WholeCharacters.Fit.REFUSE) {
                echo.ring();
            } else if (fit == WholeCharacters.Fit.STORE) {
                unseen.set(line.size(), hidden && encoding == Encoding.UTF_8);
                line.add(key);
                if (!hidden) {
                    echo.show(asEchoed(ByteString.fromInts(key)), modes);
                }
            }
        }
    }

    private void rubOut() {
        if (line.isEmpty()) {
            return;
        }
        int start = encoding.previous(line, line.size());
        ByteString erased = line.slice(start, line.size());
        if (echo.terminal().is(Mode.HARD_COPY)) {
            echo.show((rubbingOut ? "" : "#") + asEchoed(erased), modes);
            rubbingOut = true;
        } else if (!unseen.get(start)) {
            Bytes shown = EchoText.of(encoding, erased);
            echo.show("\b \b".repeat(encoding.width(shown, 0, shown.size())), modes);
        }
        unseen.clear(start, line.size());
        line.remove(start, line.size());
        if (rubbingOut && line.isEmpty()) {
            endRubout();
        }
    }

    private String asEchoed(ByteString keys) {
        return EchoText.of(encoding, keys).copy().decodeString(StandardCharsets.ISO_8859_1);
    }

    private void endRubout() {
        rubbingOut = false;
        echo.show('#', modes);
    }

    private void reprint() {
        ByteString shown = line.isEmpty() ? shared.history().back(reprints) : line.copy();
        unseen.clear();
        reprints = Math.min(reprints + 1, Short.MAX_VALUE);
        echo.show("\r\n" + asEchoed(shown), modes);
    }

    /** The line that has just ended, with its terminator. */
    ByteString takeLine() {
        ByteString ended = take();
        // A line typed without echo may be a password, which Control-R must not show later.
        if (!modes.is(Mode.NO_ECHO)) {
            shared.history().add(ended.dropRight(terminatorSize));
        }
        return ended;
    }

    /** Whatever has been stored. */
    ByteString take() {
        unseen.clear();
        return line.take();
    }

    ByteString takeOsc() {
        ByteString text = requireNonNull(osc).copy();
        osc = null;
        return text;
    }

    void reset() {
        take();
        forgetKeys();
    }

    private void forgetKeys() {
        osc = null;
        heldEscape = NO_KEY;
        literal = false;
        rubbingOut = false;
        reprints = 0;
    }
}
