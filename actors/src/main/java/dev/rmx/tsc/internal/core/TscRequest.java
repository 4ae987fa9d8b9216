package dev.rmx.tsc.internal.core;

import dev.rmx.nucleus.Caller;
import dev.rmx.terminal.internal.IoRequest;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A request at a terminal, with its progress. */
public final class TscRequest extends IoRequest<Outcome> {
    public final ConnectionState connection;
    public final Operation operation;

    final byte[] text;
    int next;

    @Nullable
    Fragment pending;

    /** How much of the text is known to have left. */
    int confirmed;

    int piecesOnLine;
    boolean begun;

    /** Why the hardware refused a sequence in the write. */
    @Nullable
    String refusal;

    public TscRequest(ConnectionState connection, Caller caller, Operation operation, Consumer<Outcome> answer) {
        super(connection.token, caller, operation.kind().word, operation.text().size(), answer);
        this.connection = connection;
        this.operation = operation;
        this.text = operation.text().toArrayUnsafe();
        this.pending = operation.directives().isEmpty() ? null : new Fragment.Directives(operation.directives());
    }

    public Operation.Lane lane() {
        return operation.kind().lane;
    }

    boolean isAtLock() {
        return pending instanceof Fragment.Directives directives && directives.touchesLock();
    }
}
