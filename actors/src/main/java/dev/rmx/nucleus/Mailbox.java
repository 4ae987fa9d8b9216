package dev.rmx.nucleus;

import static java.util.Objects.requireNonNull;

import akka.Done;
import akka.actor.typed.ActorRef;
import dev.rmx.nucleus.internal.base.Routes;
import org.jspecify.annotations.Nullable;

/** A queue of messages, always FIFO, with a queue of waiting receivers. */
public record Mailbox(ActorRef<Command> ref, String name) implements Token {
    public Mailbox {
        ref = Routes.to(requireNonNull(ref, "ref"));
        requireNonNull(name, "name");
    }

    @Override
    public ObjectType type() {
        return ObjectType.MAILBOX;
    }

    /** SEND$MESSAGE with no response object; {@code E$MEM} if the mailbox is full. */
    public Call<Done> send(Token object) {
        return new Send(this, new Message(object, null));
    }

    /** SEND$MESSAGE, naming the mailbox or semaphore for the response. */
    public Call<Done> send(Token object, @Nullable Token response) {
        return new Send(this, new Message(object, response));
    }

    /**
     * Waits for room, behind earlier senders. If that ends in {@code E$TIME} or is withdrawn, nothing was sent.
     *
     * @param nothing leave it out; it keeps {@code send(object, null)} meaning that there is no response object
     */
    public Call<Done> send(Token object, TimeLimit limit, Void... nothing) {
        requireNonNull(nothing, "nothing");
        return send(object, null, limit);
    }

    /** The same, naming the mailbox or semaphore for the response. */
    public Call<Done> send(Token object, @Nullable Token response, TimeLimit limit) {
        return new SendWhenRoom(this, new Message(object, response), limit);
    }

    /**
     * Takes no more messages. Sends give {@code E$FLUSHING}, waiting ones too, and so do receives once the messages that
     * it has are gone. Closing twice does no harm.
     */
    public Call<Done> close() {
        return new Close(this);
    }

    /** This mailbox as one that carries the program's own objects. */
    public <T> TypedMailbox<T> of(Class<T> type) {
        return new TypedMailbox<>(this, type);
    }

    /** RECEIVE$MESSAGE. The message is the caller's once its code has seen the answer; if it leaves sooner, it goes back. */
    public Call<Message> receive(TimeLimit limit) {
        return new Receive(this, limit);
    }

    /** A mailbox's own calls. */
    public sealed interface MailboxCall<R> extends Call<R> {}

    public record Send(Mailbox target, Message message) implements MailboxCall<Done> {
        public Send {
            requireNonNull(target, "target");
            requireNonNull(message, "message");
        }
    }

    public record Receive(Mailbox target, TimeLimit limit) implements MailboxCall<Message> {
        public Receive {
            requireNonNull(target, "target");
            requireNonNull(limit, "limit");
        }
    }

    public record SendWhenRoom(Mailbox target, Message message, TimeLimit limit) implements Call<Done> {
        public SendWhenRoom {
            requireNonNull(target, "target");
            requireNonNull(message, "message");
            requireNonNull(limit, "limit");
        }
    }

    public record Close(Mailbox target) implements Call<Done> {
        public Close {
            requireNonNull(target, "target");
        }
    }
}
