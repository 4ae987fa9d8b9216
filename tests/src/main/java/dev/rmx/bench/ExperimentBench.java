package dev.rmx.bench;

import akka.Done;
import akka.actor.typed.ActorRef;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import dev.rmx.lab.Experiment;
import dev.rmx.lab.Explorer;
import dev.rmx.nucleus.Queueing;
import dev.rmx.nucleus.Region;
import java.time.Duration;
import java.util.function.BiConsumer;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Schedules of Java programs, searched on one thread as a test would search them. Four workers take a lock five times each. */
@State(Scope.Benchmark)
public class ExperimentBench {
    private static final int SCHEDULES = 2000;

    private long seed;

    private void search(Experiment experiment) {
        Explorer.DEFAULT.withSeed(++seed).withSchedules(SCHEDULES).check(experiment);
    }

    private static void expectAllTurns(int count) {
        if (count != ExploreBench.TASKS * ExploreBench.TURNS) {
            throw new IllegalStateException("an increment was lost");
        }
    }

    @Benchmark
    @OperationsPerInvocation(SCHEDULES)
    public void tasks() {
        search(lab -> {
            Region lock = lab.call(lab.rootJob().createRegion("lock", Queueing.FIFO));
            int[] count = {0};
            for (int i = 0; i < ExploreBench.TASKS; i++) {
                lab.startTask("t" + i, 128, rq -> {
                    for (int turn = 0; turn < ExploreBench.TURNS; turn++) {
                        rq.receiveControl(lock);
                        count[0]++;
                        rq.sendControl();
                    }
                });
            }
            lab.join();
            expectAllTurns(count[0]);
        });
    }

    @Benchmark
    @OperationsPerInvocation(SCHEDULES)
    public void actors() {
        searchActors((context, lock) -> lock.tell(new LockActor.Acquire(context.getSelf())));
    }

    @Benchmark
    @OperationsPerInvocation(SCHEDULES)
    public void asks() {
        searchActors((context, lock) -> context.ask(
                Done.class, lock, Duration.ofSeconds(3), LockActor.Acquire::new, (granted, failure) -> granted));
    }

    private void searchActors(BiConsumer<ActorContext<Done>, ActorRef<LockActor.Command>> acquire) {
        search(lab -> {
            ActorRef<LockActor.Command> lock = lab.spawn(LockActor.create(), "lock");
            int[] count = {0};
            for (int i = 0; i < ExploreBench.TASKS; i++) {
                int[] left = {ExploreBench.TURNS};
                lab.spawn(
                        Behaviors.<Done>setup(context -> {
                            acquire.accept(context, lock);
                            return Behaviors.receiveMessage(granted -> {
                                count[0]++;
                                lock.tell(new LockActor.Release());
                                if (--left[0] > 0) {
                                    acquire.accept(context, lock);
                                }
                                return Behaviors.same();
                            });
                        }),
                        "w" + i);
            }
            lab.settle();
            expectAllTurns(count[0]);
        });
    }
}
