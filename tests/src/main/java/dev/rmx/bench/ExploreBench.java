package dev.rmx.bench;

import com.typesafe.config.ConfigFactory;
import dev.rmx.lab.internal.dialect.Dialects;
import dev.rmx.lab.internal.explore.Method;
import dev.rmx.lab.internal.explore.Plan;
import dev.rmx.lab.internal.explore.Program;
import dev.rmx.lab.internal.explore.Search;
import dev.rmx.lab.internal.explore.Tally;
import dev.rmx.lab.internal.sim.Simulation;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jetbrains.lincheck.Lincheck;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** Schedules of four tasks that each take a lock five times. */
public class ExploreBench {
    static final int TASKS = 4;
    static final int TURNS = 5;
    private static final int OUR_SCHEDULES = 2000;
    private static final int THEIR_SCHEDULES = 1000;

    @State(Scope.Benchmark)
    public static class Ours {
        private final Search search = new Search(ConfigFactory.load(), 1);
        private final Program program = Program.of(Dialects.LANGUAGE.parse(
                "bench",
                "region lock\n"
                        + IntStream.range(0, TASKS)
                                .mapToObj(i -> "task t" + i + "\nrepeat " + TURNS
                                        + "\nreceive-control lock\nsend-control\nend\nend\n")
                                .collect(Collectors.joining())
                        + "start t0 t1 t2 t3\njoin"));
        private long seed;

        @TearDown
        public void stop() {
            search.close();
        }
    }

    @Benchmark
    @OperationsPerInvocation(OUR_SCHEDULES)
    public void ours(Ours ours) {
        Tally tally = ours.search.explore(
                ours.program,
                new Plan(Method.MIX, ++ours.seed, OUR_SCHEDULES, null, Simulation.Rules.DEFAULT, true),
                count -> {});
        if (tally.failures() > 0) {
            throw new IllegalStateException("a schedule failed");
        }
    }

    @Benchmark
    @OperationsPerInvocation(THEIR_SCHEDULES)
    public void lincheck() {
        Lincheck.runConcurrentTest(THEIR_SCHEDULES, new Contention());
    }

    /** Public and named, since Lincheck rewrites it. */
    public static final class Contention implements Runnable {
        @Override
        public void run() {
            int[] count = {0};
            Thread[] threads = new Thread[TASKS];
            for (int i = 0; i < TASKS; i++) {
                threads[i] = new Thread(() -> {
                    for (int turn = 0; turn < TURNS; turn++) {
                        synchronized (count) {
                            count[0]++;
                        }
                    }
                });
                threads[i].start();
            }
            try {
                for (Thread thread : threads) {
                    thread.join();
                }
            } catch (InterruptedException interrupted) {
                throw new IllegalStateException(interrupted);
            }
            if (count[0] != TASKS * TURNS) {
                throw new IllegalStateException("an increment was lost");
            }
        }
    }
}
