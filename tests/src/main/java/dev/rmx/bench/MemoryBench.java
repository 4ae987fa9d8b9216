package dev.rmx.bench;

import akka.Done;
import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.Queueing;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Heap in use for each of many idle mailboxes, and for each of as many idle actors. One shot, in a JVM of its own. */
@State(Scope.Benchmark)
public class MemoryBench {
    private static final int BATCH = 1000;

    @State(Scope.Thread)
    @AuxCounters(AuxCounters.Type.EVENTS)
    public static class Heap {
        public long bytesEach;
    }

    @Param("1000000")
    public int count;

    private final Rig rig = new Rig();

    @Benchmark
    public void mailboxes(Heap heap) throws InterruptedException {
        Job root = rig.root();
        measure(
                heap,
                rig.spawn((self, me) ->
                        batches(() -> root.createMailbox("", Queueing.FIFO).tell(me))));
    }

    @Benchmark
    public void actors(Heap heap) throws InterruptedException {
        measure(heap, rig.spawn(Behaviors.setup(context -> {
            ActorRef<Object> parent = context.getSelf();
            Behavior<Object> idle = Behaviors.setup(child -> {
                parent.tell(Done.done());
                return Behaviors.receiveMessage(message -> Behaviors.same());
            });
            Loop loop = batches(() -> context.spawnAnonymous(idle));
            return Behaviors.receiveMessage(message -> {
                loop.accept(message);
                return Behaviors.same();
            });
        })));
    }

    private static Loop batches(Runnable create) {
        int[] ready = {0};
        return new Loop(() -> IntStream.range(0, BATCH).forEach(i -> create.run()), made -> ++ready[0] % BATCH == 0);
    }

    private void measure(Heap heap, ActorRef<Object> maker) throws InterruptedException {
        long before = heapInUse();
        Rig.run(List.of(maker), count / BATCH);
        heap.bytesEach = (heapInUse() - before) / count;
    }

    static long heapInUse() {
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }
}
