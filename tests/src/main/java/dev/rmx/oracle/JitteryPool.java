package dev.rmx.oracle;

import akka.dispatch.DispatcherPrerequisites;
import akka.dispatch.ExecutorServiceConfigurator;
import akka.dispatch.ExecutorServiceFactory;
import com.typesafe.config.Config;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;

/** A thread pool for Akka's own dispatcher that starts tasks after random delays, to shake out orders. */
public final class JitteryPool extends ExecutorServiceConfigurator {
    /** Static because Akka makes the pool, by its name. */
    static final AtomicLong SUBMITTED = new AtomicLong();

    static final AtomicLong FINISHED = new AtomicLong();

    private static final int THREADS = 6;

    public JitteryPool(Config config, DispatcherPrerequisites prerequisites) {
        super(config, prerequisites);
    }

    /** Mostly nothing, often a moment, and now and then long enough for a short timer to pass. */
    static void jitter() {
        ThreadLocalRandom random = ThreadLocalRandom.current();
        int draw = random.nextInt(24);
        if (draw < 8) {
            LockSupport.parkNanos(random.nextLong(draw == 0 ? 4_000_000 : 400_000));
        }
    }

    @Override
    public ExecutorServiceFactory createExecutorServiceFactory(String id, ThreadFactory threads) {
        return () ->
                new ThreadPoolExecutor(THREADS, THREADS, 0, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), threads) {
                    @Override
                    public void execute(Runnable task) {
                        SUBMITTED.incrementAndGet();
                        super.execute(task);
                    }

                    @Override
                    protected void beforeExecute(Thread thread, Runnable task) {
                        jitter();
                    }

                    @Override
                    protected void afterExecute(Runnable task, Throwable thrown) {
                        FINISHED.incrementAndGet();
                    }
                };
    }
}
