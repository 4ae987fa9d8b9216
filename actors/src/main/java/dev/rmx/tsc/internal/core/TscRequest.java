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

    /** No OSC sequence ends past this place in the text. */
    private final int sequencesEnd;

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
        this.sequencesEnd = operation.kind() == Operation.Kind.WRITE ? afterLastTerminator(text) : 0;
        this.pending = operation.directives().isEmpty() ? null : new Fragment.Directives(operation.directives());
    }

    public Operation.Lane lane() {
        return operation.kind().lane;
    }

    /** Errs on the safe side: the modes to come may clear bit 7, and the write before may end in ESC. */
    private static int afterLastTerminator(byte[] text) {
        int end = text.length;
        while (end > 0 && !((text[end - 1] & 0x7F) == '\\' && (end == 1 || (text[end - 2] & 0x7F) == KeyMap.ESC))) {
            end--;
        }
        return end;
    }

    /** Whether it may yet lock, unlock, change a mode, or bring about anything else that is not output. */
    boolean hasDirectivesAhead() {
        return next < sequencesEnd || pending instanceof Fragment.Directives || lane() == Operation.Lane.SPECIAL;
    }

    boolean isAtLock() {
        return pending instanceof Fragment.Directives directives && directives.touchesLock();
    }
}
