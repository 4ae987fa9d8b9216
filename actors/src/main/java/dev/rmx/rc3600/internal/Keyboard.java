package dev.rmx.rc3600.internal;

import dev.rmx.devices.internal.Encoding;
import dev.rmx.nucleus.Token;
import dev.rmx.rc3600.internal.core.Backlog;
import dev.rmx.rc3600.internal.core.Codes;
import dev.rmx.terminal.internal.KeyHandler;

/** Sorts the console's keys: BELL and attention act at any time, and the rest only within an input or a name. */
record Keyboard(Console console, Backlog<?> backlog, Rc3600Setup setup) implements KeyHandler {
    @Override
    public void onKey(int typed) {
        if (console.isDisconnected()) {
            return;
        }
        int key = delivered(typed);
        Token attentive = Codes.isAttention(key) ? backlog.userOfAttention() : null;
        if (key == Codes.BELL) {
            console.masterAttention();
        } else if (attentive != null) {
            console.attention(attentive, key);
        } else {
            console.take(key);
        }
        console.advance();
    }

    @Override
    public int onPlainKeys(byte[] chunk, int from) {
        return console.takePlain(chunk, from);
    }

    @Override
    public boolean isReading() {
        return console.isReading();
    }

    /** What a key does depends on where terminated output leaves the carriage, so it waits to learn that. */
    @Override
    public boolean isReadyFor(int key) {
        return !console.isEndingOutput();
    }

    /** Keys that waited before a BELL are no part of the name. */
    @Override
    public boolean hasRoomFor(int key) {
        return (console.isReading() && !console.isNaming()) || console.isDisconnected();
    }

    /** The name follows its BELL past the keys that wait. */
    @Override
    public boolean actsAtOnce(int typed) {
        return console.isNaming()
                || typed == Codes.BELL
                || (Codes.isAttention(typed) && backlog.userOfAttention() != null);
    }

    private int delivered(int typed) {
        return setup.encoding == Encoding.UTF_8 ? typed : setup.alphabet.delivered(typed);
    }
}
