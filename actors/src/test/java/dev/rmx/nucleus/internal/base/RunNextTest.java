package dev.rmx.nucleus.internal.base;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class RunNextTest {
    private final AtomicInteger queued = new AtomicInteger();
    private final ThreadLocal<RunNext> slots = ThreadLocal.withInitial(this::newSlot);
    private ForkJoinPool pool;

    private void startPool(int threads) {
        pool =
                new ForkJoinPool(
                        threads, ForkJoinPool.defaultForkJoinWorkerThreadFactory, (thread, thrown) -> {}, true) {
                    @Override
                    public void execute(Runnable work) {
                        queued.incrementAndGet();
                        super.execute(work);
                    }
                };
    }

    /** By its clock no waker takes any time, and it has earned more than a few rescues cost. */
    private RunNext newSlot() {
        Patience patience = new Patience(() -> 0);
        for (int i = 0; i < 10_000; i++) {
            if (patience.allowsWait()) {
                patience.waitBegins();
                patience.waitEnds(false);
            }
        }
        return new RunNext(pool, slots::get, patience);
    }

    private void submit(Runnable work) {
        slots.get().submit(work);
    }

    private void start(Runnable work) {
        pool.execute(() -> submit(work));
    }

    @AfterEach
    void stop() {
        pool.shutdownNow();
    }

    private void link(AtomicIntegerArray runs, int index, CountDownLatch done) {
        runs.incrementAndGet(index);
        if (index + 1 < runs.length()) {
            submit(() -> link(runs, index + 1, done));
        } else {
            done.countDown();
        }
    }

    @Test
    void aChainRunsEachLinkOnceAndMostlyPastThePoolsQueue() throws InterruptedException {
        startPool(2);
        AtomicIntegerArray runs = new AtomicIntegerArray(200_000);
        CountDownLatch done = new CountDownLatch(1);
        start(() -> link(runs, 0, done));
        done.await();
        assertThat(pool.awaitQuiescence(1, TimeUnit.MINUTES)).isTrue();
        for (int i = 0; i < runs.length(); i++) {
            assertThat(runs.get(i)).isEqualTo(1);
        }
        assertThat(queued.get()).isLessThan(runs.length() / 2);
    }

    @Test
    void aWakerMayBlockUntilWhatItWokeHasRun() throws InterruptedException {
        startPool(2);
        for (int round = 0; round < 20; round++) {
            CountDownLatch wentOn = new CountDownLatch(1);
            start(() -> {
                Semaphore hasRun = new Semaphore(0);
                submit(hasRun::release);
                hasRun.acquireUninterruptibly();
                wentOn.countDown();
            });
            // Java 17's pool can overlook queued work while a thread is blocked. A nudge does not reach into the slot.
            for (int nudges = 0; !wentOn.await(10, TimeUnit.MILLISECONDS); nudges++) {
                assertThat(nudges).isLessThan(6000);
                pool.execute(() -> {});
            }
        }
    }

    @Test
    void workThatIsAlreadyQueuedGoesFirst() throws InterruptedException {
        startPool(1);
        List<String> order = new CopyOnWriteArrayList<>();
        CountDownLatch done = new CountDownLatch(1);
        start(() -> {
            pool.execute(() -> order.add("queued"));
            submit(() -> {
                order.add("woken");
                done.countDown();
            });
        });
        done.await();
        assertThat(order).containsExactly("queued", "woken");
    }

    @Test
    void whatAWakerWokeRunsThoughItThenThrows() {
        startPool(1);
        CompletableFuture<Boolean> hasRun = new CompletableFuture<>();
        start(() -> {
            submit(() -> hasRun.complete(true));
            throw new IllegalStateException("the waker fails");
        });
        assertThat(hasRun).succeedsWithin(1, TimeUnit.MINUTES);
    }
}
