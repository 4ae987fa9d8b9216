package dev.rmx.terminal.internal;

import dev.rmx.devices.internal.Encoding;

/** Guards a buffer, so that it takes all the bytes of a character or none. */
public final class WholeCharacters {
    public enum Fit {
        STORE,
        /** There is no room for the character that this byte begins. */
        REFUSE,
        /** The byte belongs to a character that has been refused. */
        SKIP
    }

    private final Encoding encoding;
    private int toSkip;

    public WholeCharacters(Encoding encoding) {
        this.encoding = encoding;
    }

    /** @param room the bytes that the buffer has free */
    public Fit fit(int key, int room) {
        if (toSkip > 0 && encoding.isContinuation(key)) {
            toSkip--;
            return Fit.SKIP;
        }
        int length = encoding.length(key);
        toSkip = length <= room ? 0 : length - 1;
        return length <= room ? Fit.STORE : Fit.REFUSE;
    }
}
