package dev.rmx.bench;

import akka.Done;
import dev.rmx.nucleus.Mailbox;
import dev.rmx.nucleus.Queueing;
import dev.rmx.nucleus.TimeLimit;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** Round trips between two pieces of straight-line code: tasks on mailboxes, and threads on blocking queues. */
public class ThreadBench {
    static final int TRIPS = 2000;

    @State(Scope.Benchmark)
    public static class Tasks {
        private final Rig rig = new Rig();
        private final Mailbox requests = rig.mailbox(Queueing.FIFO);
        private final Mailbox responses = rig.mailbox(Queueing.FIFO);

        @Setup
        public void startServer() {
            rig.call(rig.root().createTask("server", 128, rq -> {
                while (true) {
                    rq.sendMessage(
                            responses,
                            rq.receiveMessage(requests, TimeLimit.FOREVER).object());
                }
            }));
        }

        @TearDown
        public void stop() {
            rig.close();
        }
    }

    @State(Scope.Benchmark)
    public static class Queues {
        private final BlockingQueue<Object> requests = new LinkedBlockingQueue<>();
        private final BlockingQueue<Object> responses = new LinkedBlockingQueue<>();
        private final ExecutorService server = Executors.newSingleThreadExecutor();

        @Setup
        public void startServer() {
            server.submit(() -> {
                while (true) {
                    responses.put(requests.take());
                }
            });
        }

        @TearDown
        public void stop() {
            server.shutdownNow();
        }
    }

    @Benchmark
    @OperationsPerInvocation(TRIPS)
    public void tasks(Tasks tasks) {
        CompletableFuture<Done> done = new CompletableFuture<>();
        tasks.rig.call(tasks.rig.root().createTask("client", 128, rq -> {
            for (int i = 0; i < TRIPS; i++) {
                rq.sendMessage(tasks.requests, rq.self());
                rq.receiveMessage(tasks.responses, TimeLimit.FOREVER);
            }
            done.complete(Done.done());
        }));
        done.join();
    }

    @Benchmark
    public Object queues(Queues queues) throws InterruptedException {
        queues.requests.put(queues);
        return queues.responses.take();
    }
}
