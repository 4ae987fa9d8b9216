package dev.rmx.nucleus.internal.queue;

import akka.actor.typed.ActorRef;
import dev.rmx.nucleus.Command;
import dev.rmx.nucleus.Mailbox;
import dev.rmx.nucleus.ObjectType;
import dev.rmx.nucleus.Token;

/** A program's own object in a mailbox. It poses as a token so that one queue holds both kinds; no caller sees it. */
public record Parcel(Mailbox mailbox, Object content) implements Token {
    @Override
    public ActorRef<Command> ref() {
        return mailbox.ref();
    }

    @Override
    public String name() {
        return content.getClass().getSimpleName();
    }

    @Override
    public ObjectType type() {
        return ObjectType.USER;
    }

    @Override
    public String describe() {
        return "an object of class " + name();
    }
}
