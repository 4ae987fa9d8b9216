package dev.rmx.lab.internal.live;

import akka.dispatch.DispatcherPrerequisites;
import akka.dispatch.ExecutorServiceConfigurator;
import akka.dispatch.ExecutorServiceFactory;
import com.typesafe.config.Config;
import java.util.List;
import java.util.Map;
import java.util.concurrent.AbstractExecutorService;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** A fork-join pool that knows when it has nothing to do, which is how a script on real threads can settle. */
public final class CountingExecutor extends AbstractExecutorService {
    /** Akka makes the executor through this. */
    public static final class Configurator extends ExecutorServiceConfigurator {
        private final CountingExecutor executor;

        public Configurator(Config config, DispatcherPrerequisites prerequisites) {
            super(config, prerequisites);
            executor = new CountingExecutor(config.getInt("threads"));
            OF_SYSTEM.put(prerequisites.scheduler(), executor);
        }

        @Override
        public ExecutorServiceFactory createExecutorServiceFactory(String id, ThreadFactory threads) {
            return () -> executor;
        }
    }

    /** Akka hands out no reference to an executor, so it is left here under its system's scheduler, to be taken once. */
    static final Map<Object, CountingExecutor> OF_SYSTEM = new ConcurrentHashMap<>();

    private final ForkJoinPool pool;
    private final AtomicLong busy = new AtomicLong();
    private volatile @Nullable Thread waiter;

    private CountingExecutor(int threads) {
        pool = new ForkJoinPool(threads, ForkJoinPool.defaultForkJoinWorkerThreadFactory, null, true);
    }

    @Override
    public void execute(Runnable work) {
        busy.incrementAndGet();
        pool.execute(() -> {
            try {
                work.run();
            } finally {
                if (busy.decrementAndGet() == 0) {
                    LockSupport.unpark(waiter);
                }
            }
        });
    }

    /** Waits at most this long for every actor to be idle, and says whether they are. */
    boolean awaitIdle(long nanos) {
        waiter = Thread.currentThread();
        if (busy.get() != 0) {
            LockSupport.parkNanos(this, nanos);
        }
        return busy.get() == 0;
    }

    @Override
    public void shutdown() {
        pool.shutdown();
    }

    @Override
    public List<Runnable> shutdownNow() {
        return pool.shutdownNow();
    }

    @Override
    public boolean isShutdown() {
        return pool.isShutdown();
    }

    @Override
    public boolean isTerminated() {
        return pool.isTerminated();
    }

    @Override
    public boolean awaitTermination(long timeout, TimeUnit unit) throws InterruptedException {
        return pool.awaitTermination(timeout, unit);
    }
}
