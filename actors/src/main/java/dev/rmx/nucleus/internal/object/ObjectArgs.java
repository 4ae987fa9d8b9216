package dev.rmx.nucleus.internal.object;

import akka.actor.typed.javadsl.ActorContext;
import dev.rmx.nucleus.Command;
import dev.rmx.nucleus.Token;

/** The arguments that every object's actor is constructed from. */
public record ObjectArgs<T extends Token>(ActorContext<Command> context, JobContext job, T token) {}
