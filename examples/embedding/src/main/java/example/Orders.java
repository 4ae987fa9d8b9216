package example;

import akka.Done;
import akka.actor.typed.ActorSystem;
import dev.rmx.embed.Rmx;
import dev.rmx.embed.RmxStreams;
import dev.rmx.nucleus.Queueing;
import dev.rmx.nucleus.Region;
import dev.rmx.nucleus.Semaphore;
import dev.rmx.nucleus.TimeLimit;
import dev.rmx.nucleus.TypedMailbox;
import java.time.Duration;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;

/** A work queue: at most three orders are priced at once, and one at a time is booked. */
public final class Orders {
    public record Order(String item, int count) {}

    private Orders() {}

    public static CompletionStage<TypedMailbox<Order>> queue(Rmx rmx) {
        return rmx.ask(rmx.rootJob().createMailbox("orders", Queueing.FIFO, 100))
                .thenApply(made -> made.of(Order.class));
    }

    /** Completes when the queue has been closed and all its orders are booked. */
    public static CompletionStage<Done> work(
            ActorSystem<?> system,
            TypedMailbox<Order> orders,
            Function<Order, CompletionStage<Long>> price,
            Function<Long, CompletionStage<Done>> book) {
        Rmx rmx = Rmx.get(system);
        TimeLimit patience = TimeLimit.of(Duration.ofMinutes(1));
        CompletionStage<Semaphore> pool = rmx.ask(rmx.rootJob().createSemaphore("pricing", 3, 3, Queueing.FIFO));
        CompletionStage<Region> lock = rmx.ask(rmx.rootJob().createRegion("ledger", Queueing.FIFO));
        return pool.thenCompose(pricing -> lock.thenCompose(ledger -> RmxStreams.source(orders)
                .mapAsyncUnordered(8, order -> rmx.withUnits(pricing, 1, patience, () -> price.apply(order)))
                .mapAsyncUnordered(8, cents -> rmx.withRegion(ledger, patience, () -> book.apply(cents)))
                .run(system)));
    }
}
