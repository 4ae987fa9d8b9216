package dev.rmx.tsc.internal.core;

import akka.util.ByteString;
import java.util.List;

/**
 * What a request asks of a terminal.
 *
 * @param text what to write, or the prompt
 * @param count the most to read
 * @param directives what a lock, an unlock or A$SPECIAL brings about
 */
public record Operation(Kind kind, ByteString text, int count, List<Directive> directives) {
    public enum Kind {
        /** A$READ, under its connection's modes. */
        READ(Lane.INPUT, "read"),
        /** One edited line after a prompt, whatever the connection's editing mode. */
        READ_LINE(Lane.INPUT, "read"),
        WRITE(Lane.OUTPUT, "write"),
        /** A write in which nothing is obeyed or translated. */
        VERBATIM(Lane.OUTPUT, "write"),
        /** Verbatim, with CR before each LF. */
        PRINT(Lane.OUTPUT, "write"),
        LOCK(Lane.OUTPUT, "lock"),
        UNLOCK(Lane.OUTPUT, "unlock"),
        SPECIAL(Lane.SPECIAL, "special");

        public final Lane lane;
        final String word;

        Kind(Lane lane, String word) {
            this.lane = lane;
            this.word = word;
        }
    }

    /** Requests of one lane run one after another. */
    public enum Lane {
        INPUT,
        OUTPUT,
        SPECIAL
    }

    public static final Operation LOCK = of(Kind.LOCK, List.of(Directive.Simple.LOCK));
    public static final Operation UNLOCK = of(Kind.UNLOCK, List.of(Directive.Simple.UNLOCK));

    public static Operation of(Kind kind, ByteString text) {
        return new Operation(kind, text, Integer.MAX_VALUE, List.of());
    }

    public static Operation of(Kind kind, List<Directive> directives) {
        return new Operation(kind, ByteString.emptyByteString(), 0, directives);
    }

    public static Operation read(int count, int most) {
        if (count < 0 || count > most) {
            throw new IllegalArgumentException("this read can take 0 to " + most + " bytes, not " + count);
        }
        return new Operation(Kind.READ, ByteString.emptyByteString(), count, List.of());
    }
}
