package dev.rmx.lab.internal.sim;

import static java.util.Objects.requireNonNull;

import dev.rmx.nucleus.internal.object.BodyThreads;
import java.time.Duration;
import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The threads of a simulated system's task bodies. Starting a thread takes longer than a whole schedule, so one that has
 * finished a body waits for the next, and gets the thread-local values that a new one would have.
 */
final class ReusedThreads implements BodyThreads {
    private static final AkkaFields.Field LOCALS = AkkaFields.field(Thread.class, "threadLocals");
    private static final AkkaFields.Field INHERITED = AkkaFields.field(Thread.class, "inheritableThreadLocals");

    /** Past this many bodies, threads are not worth keeping, and those that yield would only get in one another's way. */
    private static final int FEW = 8;

    private static final int YIELDS = 200;
    private static final long LONGEST_IDLE = Duration.ofSeconds(1).toNanos();

    /** A yield this slow has gone to another program. Parked threads do better then, since a wake-up pre-empts. */
    private static final long SLOW_YIELD = 500_000;

    private static final int STARTS_WITHOUT_YIELDING = 200;
    private static final int STARTS_BETWEEN_TRIALS = 8;

    /** @param model a thread made by the starter and never started, for what it has inherited */
    private record Job(Runnable body, Thread model) {}

    private static final Job RETIRED = new Job(() -> {}, new Thread());

    /** The latest first, so that a spare one stays parked and retires. */
    private final Deque<Worker> idle = new ConcurrentLinkedDeque<>();

    private final AtomicInteger running = new AtomicInteger();
    private volatile int crowdedFor;
    private int starts;

    @Override
    public void start(String name, Runnable body) {
        noteCrowding();
        if (running.incrementAndGet() > FEW) {
            BodyThreads.fresh().start(name, () -> {
                body.run();
                running.decrementAndGet();
            });
            return;
        }
        Job job = new Job(body, new Thread(PREFIX + name));
        for (Worker worker = idle.poll(); worker != null; worker = idle.poll()) {
            if (worker.next.compareAndSet(null, job)) {
                LockSupport.unpark(worker);
                return;
            }
        }
        new Worker(job).start();
    }

    @SuppressWarnings({"ThreadPriorityCheck", "NonAtomicVolatileUpdate"}) // One thread runs at a time.
    private void noteCrowding() {
        if (crowdedFor > 0) {
            crowdedFor--;
        } else if (starts++ % STARTS_BETWEEN_TRIALS == 0) {
            long before = System.nanoTime();
            Thread.yield();
            if (System.nanoTime() - before > SLOW_YIELD) {
                crowdedFor = STARTS_WITHOUT_YIELDING;
                starts = 0;
            }
        }
    }

    @Override
    public int yieldsBeforeParking() {
        return crowdedFor == 0 && running.get() < FEW ? YIELDS : 0;
    }

    private final class Worker extends Thread {
        final AtomicReference<@Nullable Job> next;

        Worker(Job first) {
            super(null, null, PREFIX + "idle", 0, false);
            next = new AtomicReference<>(first);
            setDaemon(true);
        }

        @Override
        public void run() {
            for (Job job = await(); job != RETIRED; job = await()) {
                LOCALS.set(this, null);
                INHERITED.set(this, INHERITED.get(job.model()));
                setContextClassLoader(job.model().getContextClassLoader());
                setName(job.model().getName());
                // Whoever knew the last body's thread may have interrupted it since.
                Thread.interrupted();
                job.body().run();
                Thread.interrupted();
                next.set(null);
                running.decrementAndGet();
                idle.push(this);
            }
        }

        @SuppressWarnings("ThreadPriorityCheck")
        private Job await() {
            for (int yields = yieldsBeforeParking(); yields > 0 && next.get() == null; yields--) {
                Thread.yield();
            }
            long since = System.nanoTime();
            while (next.get() == null && System.nanoTime() - since < LONGEST_IDLE) {
                LockSupport.parkNanos(LONGEST_IDLE);
            }
            next.compareAndSet(null, RETIRED);
            return requireNonNull(next.get());
        }
    }
}
