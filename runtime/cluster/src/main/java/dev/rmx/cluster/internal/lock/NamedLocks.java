package dev.rmx.cluster.internal.lock;

import akka.Done;
import akka.actor.typed.ActorRef;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Command;
import dev.rmx.nucleus.ObjectType;
import dev.rmx.nucleus.TimeLimit;
import dev.rmx.nucleus.Token;

/** The token of a member's {@link LocksActor}. */
public record NamedLocks(ActorRef<Command> ref) implements Token {
    record Enter(NamedLocks target, Claim claim, TimeLimit limit) implements Call<Done> {
        @Override
        public String describe() {
            return "wait for the lock " + claim.name;
        }
    }

    /** Is answered once the keeper has heard, so that whoever hears of it finds the lock free. */
    record Leave(NamedLocks target, Claim claim) implements Call<Done> {}

    @Override
    public String name() {
        return "named-locks";
    }

    @Override
    public ObjectType type() {
        return ObjectType.USER;
    }

    public Call<Done> enter(Claim claim, TimeLimit limit) {
        return new Enter(this, claim, limit);
    }

    public Call<Done> leave(Claim claim) {
        return new Leave(this, claim);
    }
}
