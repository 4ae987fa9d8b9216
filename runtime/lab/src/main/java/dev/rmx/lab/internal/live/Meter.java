package dev.rmx.lab.internal.live;

import dev.rmx.nucleus.Region;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Token;
import dev.rmx.nucleus.internal.event.Event;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Locale;
import java.util.Map;
import org.HdrHistogram.Histogram;

/** Measures operations, waits and fairness from events, by the wall clock. Not thread-safe: its caller serializes. */
public final class Meter {
    private record Transfer(Token terminal, long id) {}

    private record Wait(long since, Token at, String who) {}

    private final Histogram waits = new Histogram(2);
    private final Map<Request, Wait> queued = new IdentityHashMap<>();
    private final Map<Transfer, Long> transfers = new HashMap<>();

    /** For each region of this run, each task's waits there: their sum and their number. */
    private final Map<Token, Map<String, long[]>> regionWaits = new HashMap<>();

    private long operations;
    private double fairnessSum;
    private long fairnessSamples;

    void on(Event event) {
        if (event instanceof Event.Queued e) {
            queued.put(
                    e.request(),
                    new Wait(System.nanoTime(), e.source(), e.request().caller().name()));
        } else if (event instanceof Event.IoQueued e) {
            transfers.put(new Transfer(e.source(), e.id()), System.nanoTime());
        } else if (event instanceof Event.IoDone e) {
            Long since = transfers.remove(new Transfer(e.source(), e.id()));
            if (since != null) {
                waits.recordValue(System.nanoTime() - since);
            }
        } else if (event instanceof Event.Answered e) {
            operations += e.request().caller().isTask() ? 1 : 0;
            Wait wait = queued.remove(e.request());
            if (wait != null) {
                waited(wait, System.nanoTime() - wait.since());
            }
        }
    }

    private void waited(Wait wait, long nanos) {
        waits.recordValue(nanos);
        if (wait.at() instanceof Region) {
            long[] total = regionWaits
                    .computeIfAbsent(wait.at(), unused -> new HashMap<>())
                    .computeIfAbsent(wait.who(), unused -> new long[2]);
            total[0] += nanos;
            total[1]++;
        }
    }

    void endRun() {
        for (Map<String, long[]> byTask : regionWaits.values()) {
            if (byTask.size() > 1) {
                fairnessSum += jain(byTask.values().stream()
                        .mapToDouble(total -> (double) total[0] / total[1])
                        .toArray());
                fairnessSamples++;
            }
        }
        regionWaits.clear();
        queued.clear();
        transfers.clear();
    }

    /** Jain's index: 1 if all are equal, 1/n if one has everything. */
    static double jain(double[] shares) {
        double sum = Arrays.stream(shares).sum();
        return sum
                * sum
                / (shares.length
                        * Arrays.stream(shares).map(share -> share * share).sum());
    }

    public String report(Duration elapsed) {
        String waited = waits.getTotalCount() == 0
                ? "none"
                : String.format(
                        Locale.ROOT,
                        "%,d; p50 %s, p90 %s, p99 %s, p99.9 %s, max %s",
                        waits.getTotalCount(),
                        at(50),
                        at(90),
                        at(99),
                        at(99.9),
                        at(100));
        String fairness = fairnessSamples == 0
                ? "not measured, since no two tasks waited at one region"
                : String.format(
                        Locale.ROOT,
                        "%.2f (Jain's index of tasks' mean waits at each region; 1 is even)",
                        fairnessSum / fairnessSamples);
        return String.format(
                Locale.ROOT,
                "operations: %,d, or %,.0f a second\nwaits:      %s\nfairness:   %s\n",
                operations,
                operations * 1e9 / elapsed.toNanos(),
                waited,
                fairness);
    }

    private String at(double percentile) {
        return String.format(Locale.ROOT, "%,.0f us", waits.getValueAtPercentile(percentile) / 1e3);
    }
}
