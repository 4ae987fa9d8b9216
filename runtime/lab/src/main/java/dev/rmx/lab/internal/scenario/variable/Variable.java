package dev.rmx.lab.internal.scenario.variable;

import akka.actor.typed.ActorRef;
import dev.rmx.nucleus.Command;
import dev.rmx.nucleus.ObjectType;
import dev.rmx.nucleus.Token;

/** A shared number. It is in no job, and answers only to an {@link Access}. */
public record Variable(ActorRef<Command> ref, String name) implements Token {
    @Override
    public ObjectType type() {
        return ObjectType.USER;
    }

    @Override
    public String describe() {
        return "variable " + name;
    }
}
