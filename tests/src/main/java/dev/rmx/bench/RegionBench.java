package dev.rmx.bench;

import akka.actor.typed.ActorRef;
import dev.rmx.nucleus.Queueing;
import dev.rmx.nucleus.Region;
import java.util.ArrayList;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Threads;

/** Eight contenders taking one fair lock in turn: actors at a region or a lock actor, and threads at the JDK's fair semaphore. */
public class RegionBench {
    private static final int CONTENDERS = 8;
    private static final int GRANTS = 80_000;

    @State(Scope.Benchmark)
    public static class Actors {
        private final Rig rig = new Rig();
        private final List<ActorRef<Object>> contenders = new ArrayList<>();
        private final List<ActorRef<Object>> atLockActor = new ArrayList<>();

        @Setup
        public void start() {
            Region region = rig.call(rig.root().createRegion("region", Queueing.FIFO));
            for (int i = 0; i < CONTENDERS; i++) {
                contenders.add(rig.spawn(
                        (self, me) -> new Loop(() -> region.receiveControl().tell(me), granted -> {
                            region.sendControl().post(me);
                            return true;
                        })));
            }
            ActorRef<LockActor.Command> lock = rig.spawn(LockActor.create());
            for (int i = 0; i < CONTENDERS; i++) {
                atLockActor.add(rig.spawn(
                        (self, me) -> new Loop(() -> lock.tell(new LockActor.Acquire(self)), granted -> {
                            lock.tell(new LockActor.Release());
                            return true;
                        })));
            }
        }

        @TearDown
        public void stop() {
            rig.close();
        }
    }

    @State(Scope.Benchmark)
    public static class Fair {
        private final java.util.concurrent.Semaphore lock = new java.util.concurrent.Semaphore(1, true);
    }

    @Benchmark
    @OperationsPerInvocation(GRANTS)
    public void ours(Actors actors) throws InterruptedException {
        Rig.run(actors.contenders, GRANTS);
    }

    @Benchmark
    @OperationsPerInvocation(GRANTS)
    public void lockActor(Actors actors) throws InterruptedException {
        Rig.run(actors.atLockActor, GRANTS);
    }

    @Benchmark
    @Threads(CONTENDERS)
    public void semaphore(Fair fair) throws InterruptedException {
        fair.lock.acquire();
        fair.lock.release();
    }
}
