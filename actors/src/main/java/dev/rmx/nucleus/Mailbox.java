package dev.rmx.nucleus;

import akka.Done;
import akka.actor.typed.ActorRef;

/** A queue of messages, always FIFO, with a queue of waiting receivers. */
public record Mailbox(ActorRef<Command> ref, String name) implements Token {
    @Override
    public ObjectType type() {
        return ObjectType.MAILBOX;
    }

    /** SEND$MESSAGE with no response object; {@code E$MEM} if the mailbox is full. */
    public Call<Done> send(Token object) {
        return new Send(this, new Message(object, null));
    }

    /** SEND$MESSAGE, naming the mailbox or semaphore for the response. */
    public Call<Done> send(Token object, Token response) {
        return new Send(this, new Message(object, response));
    }

    /** RECEIVE$MESSAGE. */
    public Call<Message> receive(TimeLimit limit) {
        return new Receive(this, limit);
    }

    /** A mailbox's own calls. */
    public sealed interface MailboxCall<R> extends Call<R> {}

    public record Send(Mailbox target, Message message) implements MailboxCall<Done> {}

    public record Receive(Mailbox target, TimeLimit limit) implements MailboxCall<Message> {}
}
