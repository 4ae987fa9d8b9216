package dev.rmx.embed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import akka.Done;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.javadsl.Behaviors;
import dev.rmx.nucleus.Queueing;
import dev.rmx.nucleus.Region;
import dev.rmx.nucleus.RmxException;
import dev.rmx.nucleus.Semaphore;
import dev.rmx.nucleus.TimeLimit;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TwoSystemsTest {
    private static <R> R get(CompletionStage<R> stage) {
        return stage.toCompletableFuture()
                .copy()
                .orTimeout(60, TimeUnit.SECONDS)
                .join();
    }

    @Test
    void aSystemThatShutsDownLeavesAnotherSystemsQueuesAndRegions() {
        ActorSystem<Void> home = ActorSystem.create(Behaviors.empty(), "home");
        ActorSystem<Void> guest = ActorSystem.create(Behaviors.empty(), "guest");
        try {
            Rmx here = Rmx.get(home);
            Rmx there = Rmx.get(guest);
            List<Region> regions = Stream.of("asked", "client", "section", "task")
                    .map(name -> get(here.ask(here.rootJob().createRegion(name, Queueing.FIFO))))
                    .toList();
            Semaphore pool = get(here.ask(here.rootJob().createSemaphore("pool", 1, 1, Queueing.FIFO)));
            get(there.ask(regions.get(0).receiveControl()));
            get(there.client("client").ask(regions.get(1).receiveControl()));
            CompletableFuture<Done> inSection = new CompletableFuture<>();
            there.withRegion(regions.get(2), TimeLimit.FOREVER, () -> {
                inSection.complete(Done.done());
                return new CompletableFuture<>();
            });
            CompletableFuture<Done> inTask = new CompletableFuture<>();
            there.createTask("task", 100, rq -> {
                rq.receiveControl(regions.get(3));
                rq.receiveUnits(pool, 1, TimeLimit.FOREVER);
                try {
                    inTask.complete(Done.done());
                    rq.sleep(Duration.ofDays(1));
                } finally {
                    rq.sendUnits(pool, 1);
                }
            });
            get(CompletableFuture.allOf(inSection, inTask));
            CompletionStage<Done> waiting = there.ask(regions.get(0).receiveControl());

            guest.terminate();
            get(guest.getWhenTerminated());
            assertThatThrownBy(() -> get(waiting)).hasCauseInstanceOf(RmxException.class);
            assertThatThrownBy(() -> get(there.ask(pool.inspect()))).hasMessageContaining("the system has shut down");
            regions.forEach(region -> get(here.ask(region.receiveControl())));
            assertThat(get(here.ask(pool.receiveUnits(1, TimeLimit.FOREVER)))).isZero();
        } finally {
            home.terminate();
            guest.terminate();
        }
    }
}
