package dev.rmx.cluster.internal.wire;

import akka.actor.typed.ActorRef;
import dev.rmx.nucleus.Command;

/** Turns references into text that means the same actor on every member, and back. */
public interface Addresses {
    String write(ActorRef<?> actor);

    ActorRef<Command> read(String text);
}
