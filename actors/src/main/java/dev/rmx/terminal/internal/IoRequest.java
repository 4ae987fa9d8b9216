package dev.rmx.terminal.internal;

import dev.rmx.nucleus.Caller;
import dev.rmx.nucleus.Token;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A request that a terminal takes in and must answer once. A driver extends it with what is asked.
 *
 * @param <R> how it ends
 */
public abstract class IoRequest<R> {
    private final Token connection;
    private final Caller caller;
    private final String kind;
    private final int size;

    final Consumer<R> answer;
    long id;
    boolean done;

    @Nullable
    QueueLimits countedIn;

    /**
     * @param kind one word for traces, such as "read"
     * @param size the bytes that it brings with it
     */
    protected IoRequest(Token connection, Caller caller, String kind, int size, Consumer<R> answer) {
        this.connection = connection;
        this.caller = caller;
        this.kind = kind;
        this.size = size;
        this.answer = answer;
    }

    /** Given on admission, and greater than that of every earlier request at the terminal. */
    public final long id() {
        return id;
    }

    public final Token connection() {
        return connection;
    }

    public final Caller caller() {
        return caller;
    }

    public final String kind() {
        return kind;
    }

    public final int size() {
        return size;
    }

    public final boolean isDone() {
        return done;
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
