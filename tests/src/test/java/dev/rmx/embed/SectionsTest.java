package dev.rmx.embed;

import static org.assertj.core.api.Assertions.assertThat;

import akka.Done;
import dev.rmx.lab.Explorer;
import dev.rmx.lab.Lab;
import dev.rmx.nucleus.Caller;
import dev.rmx.nucleus.Queueing;
import dev.rmx.nucleus.Region;
import dev.rmx.nucleus.RmxException;
import dev.rmx.nucleus.Semaphore;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.TimeLimit;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** {@code withRegion}, {@code withUnits} and clients, in the simulation. */
class SectionsTest {
    private static final TimeLimit FOREVER = TimeLimit.FOREVER;

    private record Setting(Lab lab, Rmx rmx, Region bus, Semaphore pool) {
        String holder() {
            lab.settle();
            Caller holder = lab.call(bus.inspect()).holder();
            return holder == null ? "nobody" : holder.name();
        }

        String units() {
            lab.settle();
            return lab.call(pool.inspect()).fact("units");
        }

        Throwable failure(CompletionStage<?> stage) {
            return lab.await(stage.handle(
                    (result, failure) -> failure instanceof CompletionException ? failure.getCause() : failure));
        }

        Status status(CompletionStage<?> stage) {
            return ((RmxException) failure(stage)).status();
        }
    }

    private static void check(Consumer<Setting> test) {
        Explorer.DEFAULT
                .withSchedules(40)
                .check(lab -> test.accept(new Setting(
                        lab,
                        Rmx.get(lab.system()),
                        lab.call(lab.rootJob().createRegion("bus", Queueing.FIFO)),
                        lab.call(lab.rootJob().createSemaphore("pool", 2, 2, Queueing.FIFO)))));
    }

    @Test
    void whatWasTakenGoesBackHoweverTheBodyEnds() {
        RuntimeException snapped = new IllegalStateException("snapped");
        check(in -> {
            List<Function<Supplier<CompletionStage<String>>, CompletionStage<String>>> sections = List.of(
                    body -> in.rmx.withRegion(in.bus, FOREVER, body),
                    body -> in.rmx.withUnits(in.pool, 2, FOREVER, body));
            for (var section : sections) {
                assertThat(in.lab.await(section.apply(() -> CompletableFuture.completedFuture("fine"))))
                        .isEqualTo("fine");
                assertThat(in.failure(section.apply(() -> CompletableFuture.failedFuture(snapped))))
                        .isSameAs(snapped);
                assertThat(in.failure(section.apply(() -> {
                            throw snapped;
                        })))
                        .isSameAs(snapped);
                assertThat(in.failure(section.apply(() -> null))).hasMessageContaining("the body returned null");
            }
            assertThat(List.of(in.holder(), in.units())).containsExactly("nobody", "2");
        });
    }

    @Test
    void theHoldOutlastsACancellationAndNobodyElseCanEndIt() {
        check(in -> {
            CompletableFuture<Done> body = new CompletableFuture<>();
            CompletionStage<Done> first = in.rmx.withRegion(in.bus, FOREVER, () -> body);
            in.lab.settle();
            first.toCompletableFuture().cancel(true);
            assertThat(in.status(in.rmx.ask(in.bus.sendControl()))).isEqualTo(Status.CONTEXT);
            assertThat(in.status(in.rmx.withRegion(in.bus, new TimeLimit(5), () -> body)))
                    .isEqualTo(Status.TIME);
            assertThat(body).isNotDone();
            body.complete(Done.done());
            assertThat(in.holder()).isEqualTo("nobody");
        });
    }

    @Test
    void aCancellationThatRacesTheGrantWedgesNothing() {
        Set<Boolean> ran = new HashSet<>();
        check(in -> {
            AtomicBoolean bodyRan = new AtomicBoolean();
            CompletionStage<Done> section = in.rmx.withRegion(in.bus, FOREVER, () -> {
                bodyRan.set(true);
                return CompletableFuture.completedFuture(Done.done());
            });
            in.lab
                    .system()
                    .executionContext()
                    .execute(() -> section.toCompletableFuture().cancel(true));
            assertThat(in.holder()).isEqualTo("nobody");
            ran.add(bodyRan.get());
        });
        assertThat(ran).containsExactlyInAnyOrder(true, false);
    }

    @Test
    void aDeadlockOfClientsIsReportedByName() {
        check(in -> {
            Region other = in.lab.call(in.lab.rootJob().createRegion("other", Queueing.FIFO));
            try (Rmx.Client billing = in.rmx.client("billing");
                    Rmx.Client audit = in.rmx.client("audit")) {
                in.lab.await(billing.ask(in.bus.receiveControl()));
                in.lab.await(audit.ask(other.receiveControl()));
                assertThat(in.status(audit.ask(in.bus.sendControl()))).isEqualTo(Status.CONTEXT);
                billing.ask(other.receiveControl());
                audit.ask(in.bus.receiveControl());
                in.lab.settle();
                assertThat(in.lab.await(in.rmx.snapshot()).deadlock())
                        .contains("audit holds other and waits for bus; billing holds bus and waits for other");
            }
            assertThat(in.holder()).isEqualTo("nobody");
        });
    }

    @Test
    void closingAClientEndsItsWaitsButItsRunningBodyStillReturnsItsUnits() {
        check(in -> {
            Rmx.Client client = in.rmx.client("billing");
            CompletableFuture<Done> body = new CompletableFuture<>();
            client.withUnits(in.pool, 2, FOREVER, () -> body);
            client.withRegion(in.bus, FOREVER, () -> body);
            CompletionStage<Integer> waiting = client.ask(in.pool.receiveUnits(1, FOREVER));
            assertThat(in.holder()).isEqualTo("billing");
            client.close();
            assertThat(in.status(waiting)).isEqualTo(Status.FLUSHING);
            assertThat(in.status(client.ask(in.bus.inspect()))).isEqualTo(Status.CONTEXT);
            assertThat(List.of(in.holder(), in.units())).containsExactly("nobody", "0");
            body.complete(Done.done());
            assertThat(in.units()).isEqualTo("2");
        });
    }
}
