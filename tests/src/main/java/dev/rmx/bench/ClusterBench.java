package dev.rmx.bench;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.curator.test.InstanceSpec;
import org.apache.curator.test.TestingServer;

/** The rows that need several JVMs, which JMH cannot run. Each is a {@link ClusterWorker}, and this only reads their counts. */
record ClusterBench(List<String> flags, Duration warmUp, Duration measured) {
    private static final String LOOPBACK = "127.0.0.1";

    double roundTrips(ClusterWorker.Work work) {
        return rate(work, 2, "");
    }

    /** Three members take the lock. If a fourth is its keeper, as Curator has its server, every grant crosses the network. */
    double grants(boolean keeperApart) {
        return keeperApart
                ? rate(ClusterWorker.Work.NAMED_LOCK_KEPT_APART, 4, "")
                : rate(ClusterWorker.Work.NAMED_LOCK, 3, "");
    }

    double curatorGrants() {
        System.setProperty("zookeeper.admin.enableServer", "false");
        ClusterWorker.logOnlyErrors();
        InstanceSpec loopback = new InstanceSpec(
                null,
                ChildJvm.freePort(),
                ChildJvm.freePort(),
                ChildJvm.freePort(),
                true,
                -1,
                -1,
                -1,
                Map.of("clientPortAddress", LOOPBACK),
                LOOPBACK);
        try (TestingServer server = new TestingServer(loopback, true)) {
            return rate(ClusterWorker.Work.CURATOR_MUTEX, 3, server.getConnectString());
        } catch (Exception failure) {
            throw new IllegalStateException("Curator's benchmark failed", failure);
        }
    }

    /** @param server what the workers connect to; if it is empty, the first of them */
    private double rate(ClusterWorker.Work work, int count, String server) {
        List<ChildJvm> workers = new ArrayList<>();
        try {
            for (int i = 0; i < count; i++) {
                workers.add(new ChildJvm(flags, ClusterWorker.class, List.of(work.name()), line -> false));
            }
            String first = workers.get(0).expect("address");
            // One at a time, so that the first is the oldest.
            for (ChildJvm worker : workers) {
                worker.say(server.isEmpty() ? first : server);
                worker.expect("working");
            }
            for (int tries = 0; total(workers) == 0; tries++) {
                if (tries == 600) {
                    throw new IllegalStateException("the workers got nothing done in a minute");
                }
                Thread.sleep(100);
            }
            Thread.sleep(warmUp.toMillis());
            long before = total(workers);
            long start = System.nanoTime();
            Thread.sleep(measured.toMillis());
            return (total(workers) - before) * 1e9 / (System.nanoTime() - start);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("a benchmark was interrupted", interrupted);
        } finally {
            workers.forEach(ChildJvm::close);
        }
    }

    private static long total(List<ChildJvm> workers) throws InterruptedException {
        workers.forEach(worker -> worker.say("count"));
        long total = 0;
        for (ChildJvm worker : workers) {
            total += Long.parseLong(worker.expect("count"));
        }
        return total;
    }
}
