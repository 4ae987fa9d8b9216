package dev.rmx.nucleus.internal.object;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;

/** A body can do all that it could on a virtual thread with the JDK's own scheduler. */
@EnabledForJreRange(minVersion = 25)
class VirtualThreadsTest {
    private static <R> FutureTask<R> start(Callable<R> body) {
        FutureTask<R> result = new FutureTask<>(body);
        BodyThreads.fresh().start("body", result);
        return result;
    }

    @Test
    void thisJdkHasTheFieldsThatTheSchedulerNeeds() throws ReflectiveOperationException {
        Object builder = Thread.class.getMethod("ofVirtual").invoke(null);
        Object factory =
                Class.forName("java.lang.Thread$Builder").getMethod("factory").invoke(builder);
        assertThat(CarrierScheduler.forThreadsOf((ThreadFactory) factory)).isNotNull();
    }

    @Test
    void bodiesWakeEachOtherThroughMonitors() throws Exception {
        int[] turn = {0};
        FutureTask<Integer> even = start(() -> takeTurns(turn, 0));
        FutureTask<Integer> odd = start(() -> takeTurns(turn, 1));
        assertThat(even.get() + odd.get()).isEqualTo(turn[0]).isEqualTo(10_000);
    }

    private static int takeTurns(int[] turn, int parity) throws InterruptedException {
        int taken = 0;
        synchronized (turn) {
            for (; taken < 5000; taken++) {
                while (turn[0] % 2 != parity) {
                    turn.wait();
                }
                turn[0]++;
                turn.notifyAll();
            }
        }
        return taken;
    }

    @Test
    void aTimedWaitEnds() throws Exception {
        assertThat(start(() -> new SynchronousQueue<>().poll(1, TimeUnit.MILLISECONDS))
                        .get())
                .isNull();
    }

    @Test
    void anInterruptEndsAWait() throws InterruptedException {
        SynchronousQueue<Thread> threads = new SynchronousQueue<>();
        FutureTask<Thread> body = start(() -> {
            threads.put(Thread.currentThread());
            return threads.take();
        });
        threads.take().interrupt();
        assertThat(body)
                .failsWithin(Duration.ofMinutes(1))
                .withThrowableThat()
                .withCauseInstanceOf(InterruptedException.class);
    }

    @Test
    void aBodysOwnVirtualThreadsRun() throws Exception {
        FutureTask<Integer> sum = start(() -> {
            ExecutorService children = (ExecutorService)
                    Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
            int total = 0;
            for (int i = 0; i < 2000; i++) {
                total += children.submit(() -> 1).get();
            }
            return total;
        });
        assertThat(sum.get()).isEqualTo(2000);
    }
}
