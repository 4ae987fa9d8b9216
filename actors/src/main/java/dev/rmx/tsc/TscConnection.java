package dev.rmx.tsc;

import static java.util.Objects.requireNonNull;

import akka.Done;
import akka.actor.typed.ActorRef;
import akka.util.ByteString;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Command;
import dev.rmx.nucleus.Mailbox;
import dev.rmx.nucleus.Segment;
import dev.rmx.nucleus.Semaphore;
import dev.rmx.nucleus.TimeLimit;
import dev.rmx.nucleus.internal.base.Routes;
import dev.rmx.terminal.Connection;
import dev.rmx.tsc.internal.Opening;
import dev.rmx.tsc.internal.Routines;
import dev.rmx.tsc.internal.TscCalls;

/** A connection to a {@link TscTerminal}, with modes of its own. */
public record TscConnection(ActorRef<Command> ref, String name) implements Connection {
    public TscConnection {
        ref = Routes.to(requireNonNull(ref, "ref"));
        requireNonNull(name, "name");
    }

    /** A$OPEN; {@code E$SHARE} on a clash with another connection, {@code E$CONTEXT} if it is open. */
    public IoCall<Done> open(OpenMode mode, Sharing sharing) {
        requireNonNull(mode, "mode");
        requireNonNull(sharing, "sharing");
        return new TscCalls.Open(this, new Opening(mode, sharing));
    }

    /** A$CLOSE. It never waits: unfinished requests end with {@code E$FLUSHING}, and a lock is released. */
    public IoCall<Done> close() {
        return new TscCalls.Close(this);
    }

    /** A$DELETE$CONNECTION: {@link #delete()}, with the result sent to a mailbox. */
    public Call<Done> delete(Mailbox response) {
        requireNonNull(response, "response");
        return new Routines.Deliver(response, delete());
    }

    /** A$READ into the start of a segment, which is the terminal's until the result comes. Yields the count. */
    public IoCall<Integer> read(Segment buffer, int count) {
        requireNonNull(buffer, "buffer");
        return new TscCalls.Read(this, buffer, count);
    }

    /** Waits for a read of at most this many bytes, and yields them. */
    public Call<ByteString> read(int count) {
        return new TscCalls.ReadBytes(this, count);
    }

    /** A$WRITE. Sequences and output-control characters in the bytes are obeyed, as the modes say. Yields the count. */
    public IoCall<Integer> write(ByteString bytes) {
        requireNonNull(bytes, "bytes");
        return new TscCalls.Write(this, bytes, false);
    }

    /** A write for untrusted text: the Terminal Support Code obeys and translates nothing in it. */
    public IoCall<Integer> writeVerbatim(ByteString bytes) {
        requireNonNull(bytes, "bytes");
        return new TscCalls.Write(this, bytes, true);
    }

    /** Takes its turn among the writes, and ends once this connection has the terminal to itself. It does not nest. */
    public IoCall<Done> lock() {
        return new TscCalls.Lock(this);
    }

    /** Takes its turn among the writes, and releases the lock if this connection has it. */
    public IoCall<Done> unlock() {
        return new TscCalls.Unlock(this);
    }

    /** A$SPECIAL, function 4. With a response mailbox, see {@link TerminalAttributes#of}. */
    public IoCall<TerminalAttributes> getAttributes() {
        return new TscCalls.GetAttributes(this);
    }

    /** A$SPECIAL, function 5. It sets all or nothing. */
    public IoCall<Done> setAttributes(TerminalAttributes attributes) {
        requireNonNull(attributes, "attributes");
        return new TscCalls.SetAttributes(this, attributes);
    }

    /** A$SPECIAL, function 6: each time this control character is typed, it sends the semaphore a unit and no more. */
    public IoCall<Done> setSignal(int character, Semaphore semaphore) {
        requireNonNull(semaphore, "semaphore");
        return new TscCalls.SetSignal(this, character, semaphore);
    }

    /** Undoes {@link #setSignal}. */
    public IoCall<Done> clearSignal(int character) {
        return new TscCalls.SetSignal(this, character, null);
    }

    /** A call meant for a disk file, which always gives {@code E$SUPPORT}. */
    public IoCall<Done> fileOperation(FileOperation operation) {
        requireNonNull(operation, "operation");
        return new TscCalls.UseFile(this, operation);
    }

    /** WAIT$IO: waits for the next result at the mailbox. Yields its count, or fails with its status. */
    public Call<Integer> waitIo(Mailbox response, TimeLimit limit) {
        requireNonNull(response, "response");
        requireNonNull(limit, "limit");
        return new TscCalls.WaitIo(this, response, limit);
    }
}
