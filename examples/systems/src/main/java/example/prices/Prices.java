package example.prices;

import akka.Done;
import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;

/** The tutorial's system: a catalogue that takes new prices, and a cache that shoppers read. */
public final class Prices {
    public record SetPrice(int cents, ActorRef<Done> replyTo) {}

    public sealed interface CacheCommand {}

    public record Refresh(int cents, ActorRef<Done> replyTo) implements CacheCommand {}

    public record GetPrice(ActorRef<Integer> replyTo) implements CacheCommand {}

    private Prices() {}

    public static Behavior<CacheCommand> cache(int cents) {
        return Behaviors.receive(CacheCommand.class)
                .onMessage(Refresh.class, refresh -> {
                    refresh.replyTo().tell(Done.done());
                    return cache(refresh.cents());
                })
                .onMessage(GetPrice.class, get -> {
                    get.replyTo().tell(cents);
                    return Behaviors.same();
                })
                .build();
    }

    public static Behavior<SetPrice> catalogue(ActorRef<CacheCommand> cache) {
        return Behaviors.receive((context, set) -> {
            set.replyTo().tell(Done.done());
            cache.tell(new Refresh(set.cents(), context.getSystem().ignoreRef()));
            return Behaviors.same();
        });
    }

    public static Behavior<SetPrice> mendedCatalogue(ActorRef<CacheCommand> cache) {
        return Behaviors.receiveMessage(set -> {
            cache.tell(new Refresh(set.cents(), set.replyTo()));
            return Behaviors.same();
        });
    }
}
