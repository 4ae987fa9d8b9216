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

    /** Counts a second: of the first worker, which is the server or the keeper if there is one, and of all the others. */
    record Rates(double first, double others) {
        double total() {
            return first + others;
        }
    }

    double roundTrips(ClusterWorker.Work work) {
        return rate(work, 2, "").total();
    }

    Rates grants() {
        return rate(ClusterWorker.Work.NAMED_LOCK, 3, "");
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
            return rate(ClusterWorker.Work.CURATOR_MUTEX, 3, server.getConnectString())
                    .total();
        } catch (Exception failure) {
            throw new IllegalStateException("Curator's benchmark failed", failure);
        }
    }

    /** @param server what the workers connect to; if it is empty, the first of them */
    private Rates rate(ClusterWorker.Work work, int count, String server) {
        List<ChildJvm> workers = new ArrayList<>();
        try {
            for (int i = 0; i < count; i++) {
                workers.add(new ChildJvm(
                        flags, ClusterWorker.class, List.of(work.name(), String.valueOf(count)), line -> false));
            }
            String first = workers.get(0).expect("address");
            workers.forEach(worker -> worker.say(server.isEmpty() ? first : server));
            for (ChildJvm worker : workers) {
                worker.expect("working");
            }
            for (int tries = 0; total(workers) == 0; tries++) {
                if (tries == 600) {
                    throw new IllegalStateException("the workers got nothing done in a minute");
                }
                Thread.sleep(100);
            }
            Thread.sleep(warmUp.toMillis());
            List<ChildJvm> others = workers.subList(1, count);
            long firstBefore = total(workers.subList(0, 1));
            long othersBefore = total(others);
            long start = System.nanoTime();
            Thread.sleep(measured.toMillis());
            long byFirst = total(workers.subList(0, 1)) - firstBefore;
            long byOthers = total(others) - othersBefore;
            double seconds = (System.nanoTime() - start) / 1e9;
            return new Rates(byFirst / seconds, byOthers / seconds);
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
