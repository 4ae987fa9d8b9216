package dev.rmx.nucleus;

import static java.util.Objects.requireNonNull;

import akka.Done;
import akka.actor.typed.ActorRef;
import dev.rmx.nucleus.internal.base.Routes;

/** A count of units, given all or nothing, to the head of the queue only. */
public record Semaphore(ActorRef<Command> ref, String name) implements Token {
    public Semaphore {
        ref = Routes.to(requireNonNull(ref, "ref"));
        requireNonNull(name, "name");
    }

    @Override
    public ObjectType type() {
        return ObjectType.SEMAPHORE;
    }

    /** SEND$UNITS; {@code E$LIMIT} if the count would pass the maximum. */
    public Call<Done> sendUnits(int units) {
        return new SendUnits(this, units);
    }

    /** RECEIVE$UNITS; yields the units left. Asking for none yields the count at once. */
    public Call<Integer> receiveUnits(int units, TimeLimit limit) {
        return new ReceiveUnits(this, units, limit);
    }

    /** A semaphore's own calls. */
    public sealed interface SemaphoreCall<R> extends Call<R> {}

    public record SendUnits(Semaphore target, int units) implements SemaphoreCall<Done> {
        public SendUnits {
            requireNonNull(target, "target");
        }
    }

    public record ReceiveUnits(Semaphore target, int units, TimeLimit limit) implements SemaphoreCall<Integer> {
        public ReceiveUnits {
            requireNonNull(target, "target");
            requireNonNull(limit, "limit");
        }
    }
}
