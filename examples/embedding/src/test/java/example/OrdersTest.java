package example;

import static org.junit.jupiter.api.Assertions.assertEquals;

import akka.Done;
import dev.rmx.embed.Rmx;
import dev.rmx.lab.Explore;
import dev.rmx.lab.Lab;
import dev.rmx.nucleus.TypedMailbox;
import example.Orders.Order;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Supplier;

class OrdersTest {
    /** A service that takes a second, and knows the most callers that it has had at once. */
    private static final class Service {
        int inside;
        int most;

        <T> CompletionStage<T> answer(Lab lab, Supplier<T> result) {
            CompletableFuture<T> done = new CompletableFuture<>();
            most = Math.max(most, ++inside);
            lab.system()
                    .scheduler()
                    .scheduleOnce(
                            Duration.ofSeconds(1),
                            () -> {
                                inside--;
                                done.complete(result.get());
                            },
                            lab.system().executionContext());
            return done;
        }
    }

    private static TypedMailbox<Order> sixOrders(Lab lab) {
        TypedMailbox<Order> orders = lab.await(Orders.queue(Rmx.get(lab.system())));
        for (int count = 1; count <= 6; count++) {
            lab.call(orders.send(new Order("bolt", count)));
        }
        lab.call(orders.close());
        return orders;
    }

    @Explore(schedules = 50)
    void everyOrderIsBookedWithinTheLimits(Lab lab) {
        Service pricing = new Service();
        Service ledger = new Service();
        long[] total = {0};
        lab.await(Orders.work(
                lab.system(), sixOrders(lab), order -> pricing.answer(lab, () -> 10L * order.count()), cents -> {
                    long before = total[0];
                    return ledger.answer(lab, () -> {
                        total[0] = before + cents;
                        return Done.done();
                    });
                }));
        assertEquals(List.of(210L, 3, 1), List.of(total[0], pricing.most, ledger.most));
    }

    @Explore(schedules = 20)
    void aRestartCostsOnlyTheOrderThatCausedIt(Lab lab) {
        List<Integer> packed = new ArrayList<>();
        lab.spawn(
                Packer.create(sixOrders(lab), order -> {
                    if (order.count() == 3) {
                        throw new IllegalStateException("out of boxes");
                    }
                    packed.add(order.count());
                }),
                "packer");
        lab.settle();
        assertEquals(List.of(1, 2, 4, 5, 6), packed.stream().sorted().toList());
    }
}
