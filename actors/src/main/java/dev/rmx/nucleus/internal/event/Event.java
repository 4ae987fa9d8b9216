package dev.rmx.nucleus.internal.event;

import akka.util.ByteString;
import dev.rmx.nucleus.Caller;
import dev.rmx.nucleus.Message;
import dev.rmx.nucleus.ObjectState;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.Token;
import org.jspecify.annotations.Nullable;

/** Something that happened, in the domain's words. The events of one object come in the order in which they happened. */
public sealed interface Event {
    /** The object that reports. */
    Token source();

    record Created(Token source, ObjectState state) implements Event {}

    record Deleted(Token source) implements Event {}

    /** The actor threw. */
    record Crashed(Token source, Throwable cause) implements Event {}

    record Warned(Token source, String text) implements Event {}

    /** Anything else worth a line in a trace, as a verb phrase. */
    record Remarked(Token source, String text) implements Event {}

    /** A request reached its object. */
    record Asked(Token source, Request request) implements Event {}

    /** A request was handed on. If its new object has stopped, it is answered from the dead letters, unobserved. */
    record Forwarded(Token source, Request request) implements Event {}

    /** A request was answered, or would have been had it wanted an answer. */
    record Answered(
            Token source,
            Request request,
            Status status,
            @Nullable Object value) implements Event {}

    /** A request joined the object's wait queue. It leaves with its answer. */
    record Queued(Token source, Request request, int priority) implements Event {}

    /** A waiter's priority changed. */
    record Moved(Token source, Request request, int priority) implements Event {}

    /** A request got what it asked for, from the queue or at once. */
    record Granted(Token source, Request request) implements Event {}

    /** A message, units or a region set off for a caller. {@code grant} stands for them until they are seen or returned. */
    record GrantSent(Token source, Request request, Object grant) implements Event {}

    /** The caller's code has the answer. This comes from the caller's side; for a plain actor, only in a simulation. */
    record GrantSeen(Token source, Object grant) implements Event {}

    /** A simulation has found that the actor to which a grant was on its way has stopped. */
    record GrantMissed(Token source, Object grant) implements Event {}

    /** A grant has come back unseen. */
    record GrantReturned(Token source, Request request, Object grant) implements Event {}

    /** A mailbox took a message in; {@code restored} if it came back unseen from a receiver that had gone. */
    record MessageSent(Token source, Message message, boolean restored) implements Event {}

    record MessageTaken(Token source, Message message, Caller by) implements Event {}

    /** A semaphore's count changed, to {@code balance}. */
    record UnitsMoved(Token source, int change, int balance) implements Event {}

    record Entered(Token source, Caller holder) implements Event {}

    record Exited(Token source, Caller holder) implements Event {}

    /** A task's priority has been set or raised, or has fallen back. */
    record PriorityChanged(Token source, int priority) implements Event {}

    /** A task's body returned, or with a {@code failure} threw. */
    record TaskEnded(Token source, @Nullable Throwable failure) implements Event {}

    record Typed(Token source, ByteString bytes) implements Event {}

    /** Bytes left a terminal's line. This one comes from the line's actor, so is ordered only among its own kind. */
    record Sent(Token source, ByteString bytes) implements Event {}

    /** A terminal took a request in. {@code id} is unique within the terminal; {@code what} is "read", "write"… */
    record IoQueued(Token source, long id, Token connection, Caller by, String what) implements Event {}

    /**
     * A terminal begins a request, or goes on with one that it had set aside.
     *
     * @param halfDuplex whether the terminal is in half duplex, and the request is not of a kind that may overtake
     */
    record IoServed(Token source, long id, boolean halfDuplex) implements Event {}

    /** A terminal obeys what a request has besides text: a lock, an unlock, a change of mode or the like. */
    record IoDirected(Token source, long id) implements Event {}

    record IoDone(Token source, long id, String status) implements Event {}

    record Locked(Token source, Token connection, Caller by) implements Event {}

    record Unlocked(Token source, Token connection) implements Event {}
}
