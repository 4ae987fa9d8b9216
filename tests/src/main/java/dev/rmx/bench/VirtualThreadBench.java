package dev.rmx.bench;

import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** The work of {@link ThreadBench#tasks}, by two virtual threads on blocking queues. It needs Java 21. */
@State(Scope.Benchmark)
public class VirtualThreadBench {
    private final BlockingQueue<Object> requests = new LinkedBlockingQueue<>();
    private final BlockingQueue<Object> responses = new LinkedBlockingQueue<>();
    private final ExecutorService threads = virtualThreads();

    private static ExecutorService virtualThreads() {
        try {
            return (ExecutorService)
                    Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
        } catch (ReflectiveOperationException beforeJava21) {
            throw new IllegalStateException("virtual threads need Java 21", beforeJava21);
        }
    }

    @Setup
    public void startServer() {
        threads.submit(() -> {
            while (true) {
                responses.put(requests.take());
            }
        });
    }

    @TearDown
    public void stop() {
        threads.shutdownNow();
    }

    @Benchmark
    @OperationsPerInvocation(ThreadBench.TRIPS)
    public void queues() throws InterruptedException, ExecutionException {
        threads.submit(() -> {
                    for (int i = 0; i < ThreadBench.TRIPS; i++) {
                        requests.put(this);
                        responses.take();
                    }
                    return this;
                })
                .get();
    }
}
