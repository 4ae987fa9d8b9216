package dev.rmx.nucleus.internal;

import akka.actor.typed.javadsl.ActorContext;
import dev.rmx.nucleus.Command;
import dev.rmx.nucleus.Token;

/** What an object's actor is made from. */
public record Birth<T extends Token>(ActorContext<Command> context, Home home, T token) {}
