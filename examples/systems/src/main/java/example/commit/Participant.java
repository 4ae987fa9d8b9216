package example.commit;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import java.util.function.Consumer;

/** One database in a two-phase commit. It votes, and carries out the first decision that it hears. */
public final class Participant {
    public sealed interface Command {}

    record Prepare(ActorRef<Coordinator.Command> replyTo) implements Command {}

    record Decide(Decision decision) implements Command {}

    private Participant() {}

    public static Behavior<Command> create(boolean canCommit, Consumer<Decision> carryOut) {
        return Behaviors.receive(Command.class)
                .onMessage(Prepare.class, prepare -> {
                    prepare.replyTo().tell(new Coordinator.Vote(canCommit));
                    return Behaviors.same();
                })
                .onMessage(Decide.class, decide -> {
                    carryOut.accept(decide.decision());
                    return Behaviors.ignore();
                })
                .build();
    }
}
