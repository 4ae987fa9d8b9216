package dev.rmx.bench;

import akka.Done;
import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import java.util.ArrayDeque;

/** The lock that a user would write instead of a region. It is fair, and does not notice a holder that stops. */
final class LockActor {
    sealed interface Command {}

    record Acquire(ActorRef<? super Done> replyTo) implements Command {}

    record Release() implements Command {}

    private LockActor() {}

    static Behavior<Command> create() {
        ArrayDeque<ActorRef<? super Done>> queue = new ArrayDeque<>();
        return Behaviors.receiveMessage(command -> {
            if (command instanceof Acquire acquire) {
                queue.add(acquire.replyTo());
            } else {
                queue.remove();
            }
            if (command instanceof Acquire ? queue.size() == 1 : !queue.isEmpty()) {
                queue.element().tell(Done.done());
            }
            return Behaviors.same();
        });
    }
}
