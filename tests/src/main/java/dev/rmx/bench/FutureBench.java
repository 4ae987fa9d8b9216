package dev.rmx.bench;

import akka.Done;
import akka.actor.typed.ActorRef;
import akka.actor.typed.javadsl.AskPattern;
import dev.rmx.embed.Rmx;
import dev.rmx.nucleus.Queueing;
import dev.rmx.nucleus.Region;
import dev.rmx.nucleus.TimeLimit;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Supplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** Eight chains of futures that take one lock in turn: by {@code withRegion}, and by Akka's {@code ask} to a lock actor. */
@State(Scope.Benchmark)
public class FutureBench {
    private static final int CHAINS = 8;
    private static final int GRANTS = 16_000;
    private static final Duration PATIENCE = Duration.ofMinutes(1);

    private final Rig rig = new Rig();
    private final Rmx rmx = Rmx.get(rig.system());
    private final Region region = rig.call(rig.root().createRegion("region", Queueing.FIFO));
    private final ActorRef<LockActor.Command> lock = rig.spawn(LockActor.create());
    private long count;

    @TearDown
    public void stop() {
        rig.close();
    }

    private CompletionStage<Long> body() {
        return CompletableFuture.completedFuture(++count);
    }

    /** Both sides wait with a time limit, since {@code ask} must have one. */
    @Benchmark
    @OperationsPerInvocation(GRANTS)
    public void ours() {
        TimeLimit limit = TimeLimit.of(PATIENCE);
        runChains(() -> rmx.withRegion(region, limit, this::body));
    }

    @Benchmark
    @OperationsPerInvocation(GRANTS)
    public void ask() {
        runChains(() -> AskPattern.<LockActor.Command, Done>ask(
                        lock, LockActor.Acquire::new, PATIENCE, rig.system().scheduler())
                .thenCompose(granted -> body())
                .whenComplete((result, failure) -> lock.tell(new LockActor.Release())));
    }

    private void runChains(Supplier<CompletionStage<?>> section) {
        long before = count;
        CompletableFuture<?>[] ends = new CompletableFuture<?>[CHAINS];
        for (int i = 0; i < CHAINS; i++) {
            CompletableFuture<Done> end = new CompletableFuture<>();
            ends[i] = end;
            repeat(section, GRANTS / CHAINS, end);
        }
        CompletableFuture.allOf(ends).join();
        if (count != before + GRANTS) {
            throw new IllegalStateException("two bodies ran at once");
        }
    }

    private static void repeat(Supplier<CompletionStage<?>> section, int left, CompletableFuture<Done> end) {
        section.get().whenComplete((result, failure) -> {
            if (failure != null) {
                end.completeExceptionally(failure);
            } else if (left == 1) {
                end.complete(Done.done());
            } else {
                repeat(section, left - 1, end);
            }
        });
    }
}
