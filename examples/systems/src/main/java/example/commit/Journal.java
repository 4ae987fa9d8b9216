package example.commit;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import java.util.concurrent.atomic.AtomicReference;

/** Writes the coordinator's decision to its disk, in the background. */
final class Journal {
    record Write(Decision decision, ActorRef<Coordinator.Command> replyTo) {}

    private Journal() {}

    static Behavior<Write> create(AtomicReference<Decision> disk) {
        return Behaviors.receiveMessage(write -> {
            disk.set(write.decision());
            write.replyTo().tell(new Coordinator.Written());
            return Behaviors.same();
        });
    }
}
