package dev.rmx.bench;

import akka.actor.typed.javadsl.Behaviors;
import akka.util.ByteString;
import dev.rmx.devices.MemoryDevice;
import dev.rmx.devices.internal.Bytes;
import dev.rmx.nucleus.Answer;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Caller;
import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.JobLimits;
import dev.rmx.nucleus.Queueing;
import dev.rmx.nucleus.Semaphore;
import dev.rmx.nucleus.TimeLimit;
import dev.rmx.tsc.TscConfig;
import dev.rmx.tsc.TscConnection;
import dev.rmx.tsc.TscTerminal;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CountDownLatch;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** Fills a queue to a given length and empties it again. An operation is one request's whole life. */
@State(Scope.Benchmark)
public class GrowthBench {
    private static final int REQUESTS = 100_000;

    /** Calls go out in batches, so that it is the object's queue that grows, and not its actor's mailbox. */
    private static final int BATCH = 1000;

    private static final ByteString TEXT = Bytes.of("x");

    @Param({"10000", "100000"})
    public int length;

    private final Rig rig = new Rig();

    @TearDown
    public void stop() {
        rig.close();
    }

    /** Waiters of random priorities, each granted in the end. */
    @Benchmark
    @OperationsPerInvocation(REQUESTS)
    public void priorityQueue() throws InterruptedException {
        Semaphore semaphore = rig.call(rig.root().createSemaphore("", 0, BATCH, Queueing.PRIORITY));
        Call<Integer> wait = semaphore.receiveUnits(1, TimeLimit.FOREVER);
        SplittableRandom random = new SplittableRandom(1);
        for (int done = 0; done < REQUESTS; done += length) {
            CountDownLatch granted = new CountDownLatch(length);
            Caller waiter = counter(granted);
            List<Caller> byPriority =
                    IntStream.range(0, 256).mapToObj(waiter::withPriority).toList();
            inBatches(() -> wait.tell(byPriority.get(random.nextInt(256))), semaphore.getType());
            for (int i = 0; i < length; i += BATCH) {
                rig.call(semaphore.sendUnits(BATCH));
            }
            granted.await();
        }
        rig.call(semaphore.delete());
    }

    /** Writes pile up behind a lock, whose holder gets a write of its own past them after each batch. */
    @Benchmark
    @OperationsPerInvocation(REQUESTS)
    public void terminalLock() throws InterruptedException {
        Job job = rig.call(rig.root().createJob("", JobLimits.NONE));
        TscTerminal terminal =
                rig.call(TscTerminal.create(job, "tty", new MemoryDevice(bytes -> {}), TscConfig.DEFAULT));
        TscConnection holder = rig.call(terminal.connect(job, "holder"));
        Call<Integer> write = rig.call(terminal.connect(job, "other")).write(TEXT);
        for (int done = 0; done < REQUESTS; done += length) {
            CountDownLatch written = new CountDownLatch(length);
            Caller writer = counter(written);
            rig.call(holder.lock());
            inBatches(() -> write.tell(writer), write.target().getType(), holder.write(TEXT));
            rig.call(holder.unlock());
            written.await();
        }
        rig.call(job.delete());
    }

    private Caller counter(CountDownLatch latch) {
        return Caller.of(rig.spawn(Behaviors.<Answer<?>>receiveMessage(answer -> {
            if (!answer.isOk()) {
                throw answer.failure();
            }
            latch.countDown();
            return latch.getCount() == 0 ? Behaviors.stopped() : Behaviors.same();
        })));
    }

    private void inBatches(Runnable request, Call<?>... afterEach) {
        for (int i = 1; i <= length; i++) {
            request.run();
            if (i % BATCH == 0) {
                Arrays.stream(afterEach).forEach(rig::call);
            }
        }
    }
}
