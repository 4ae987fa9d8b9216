package example.lease;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import example.lease.LockService.Lease;

/** The storage that the lock guards. */
public final class Account {
    public sealed interface Command {
        Lease lease();

        ActorRef<Reply> replyTo();
    }

    public record Read(Lease lease, ActorRef<Reply> replyTo) implements Command {}

    public record Write(Lease lease, int balance, ActorRef<Reply> replyTo) implements Command {}

    public sealed interface Reply {}

    public record Balance(int amount) implements Reply {}

    public record Written() implements Reply {}

    public record Refused() implements Reply {}

    private int balance;
    private long newestLease;

    private Account() {}

    /** The bug: it trusts the lock. A teller that stalls past its lease then overwrites the next holder's deposit. */
    public static Behavior<Command> unfenced() {
        return Behaviors.setup(context -> new Account().serving());
    }

    /** The mend: once it has seen a lease, in a read too, it refuses every older one. */
    public static Behavior<Command> fenced() {
        return Behaviors.setup(context -> new Account().fencing());
    }

    private Behavior<Command> serving() {
        return Behaviors.receiveMessage(this::serve);
    }

    private Behavior<Command> fencing() {
        return Behaviors.receiveMessage(command -> {
            if (command.lease().number() < newestLease) {
                command.replyTo().tell(new Refused());
                return Behaviors.same();
            }
            newestLease = command.lease().number();
            return serve(command);
        });
    }

    private Behavior<Command> serve(Command command) {
        if (command instanceof Write write) {
            balance = write.balance();
            write.replyTo().tell(new Written());
        } else if (command instanceof Read read) {
            read.replyTo().tell(new Balance(balance));
        }
        return Behaviors.same();
    }
}
