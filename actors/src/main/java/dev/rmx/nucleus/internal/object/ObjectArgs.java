package dev.rmx.nucleus.internal.object;

import akka.actor.typed.javadsl.ActorContext;
import dev.rmx.nucleus.Command;
import dev.rmx.nucleus.Token;

/** What an object's actor is made from. */
public record ObjectArgs<T extends Token>(ActorContext<Command> context, JobContext home, T token) {}
