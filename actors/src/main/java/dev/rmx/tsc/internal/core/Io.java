package dev.rmx.tsc.internal.core;

import akka.util.ByteString;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A request at a terminal, with its progress. The actor extends it with whom to tell. */
public class Io {
    public enum Kind {
        /** A$READ, under its connection's modes. */
        READ(Lane.INPUT),
        /** One edited line after a prompt, whatever the connection's editing mode. */
        READ_LINE(Lane.INPUT),
        WRITE(Lane.OUTPUT),
        /** A write in which nothing is obeyed or translated. */
        VERBATIM(Lane.OUTPUT),
        /** Verbatim, with CR before each LF. */
        PRINT(Lane.OUTPUT),
        LOCK(Lane.OUTPUT),
        UNLOCK(Lane.OUTPUT),
        SPECIAL(Lane.SPECIAL);

        public final Lane lane;

        Kind(Lane lane) {
            this.lane = lane;
        }
    }

    /** Requests of one lane run one after another. */
    public enum Lane {
        INPUT,
        OUTPUT,
        SPECIAL
    }

    public final long id;
    public final Session session;
    public final Kind kind;

    /** What to write, or the prompt. */
    final byte[] text;

    /** The most to read. */
    final int count;

    int next;

    @Nullable
    Unit pending;

    /** How much of the text is known to have left. */
    int confirmed;

    int piecesOnLine;
    boolean begun;
    boolean done;

    /** Why the hardware refused a sequence in the write. */
    @Nullable
    String refusal;

    /** @param id greater than that of every earlier request at the terminal */
    protected Io(long id, Session session, Kind kind, ByteString text, int count) {
        this.id = id;
        this.session = session;
        this.kind = kind;
        this.text = text.toArrayUnsafe();
        this.count = count;
        if (kind == Kind.LOCK || kind == Kind.UNLOCK) {
            pending = new Unit.Orders(List.of(kind == Kind.LOCK ? Order.Simple.LOCK : Order.Simple.UNLOCK));
        }
    }

    public final boolean isDone() {
        return done;
    }

    final boolean isAtLock() {
        return pending instanceof Unit.Orders orders && orders.touchesLock();
    }

    public final int size() {
        return text.length;
    }

    @Override
    public final boolean equals(Object other) {
        return this == other;
    }

    /** Cheaper than an identity hash, and the same in every run. */
    @Override
    public final int hashCode() {
        return (int) id;
    }
}
