package dev.rmx.bench;

import static java.util.Objects.requireNonNull;

import dev.rmx.embed.internal.Driver;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs rows of benchmarks, and prints for each our figure, the peer's and their ratio. */
public final class Bench {
    private enum Effort {
        FULL(2, 4, 5, 1000),
        QUICK(1, 4, 3, 600),
        /** Only shows that everything runs, mostly in this JVM; its figures mean nothing. */
        SMOKE(0, 0, 1, 1);

        private final int forks;
        private final int warmUps;
        private final int measurements;
        private final int millis;

        Effort(int forks, int warmUps, int measurements, int millis) {
            this.forks = forks;
            this.warmUps = warmUps;
            this.measurements = measurements;
            this.millis = millis;
        }
    }

    private final Effort effort;
    private final Map<String, Supplier<String>> rows = new LinkedHashMap<>();

    private Bench(Effort effort) {
        this.effort = effort;
        rows.put(
                "mailbox-vs-akka",
                () -> rates("round trips/s", rate("MailboxBench.ours"), "akka", rate("MailboxBench.akka")));
        rows.put(
                "mailbox-vs-queue",
                () -> rates(
                        "round trips/s", rate("MailboxBench.ours", "pairs", "1"), "queue", rate("ThreadBench.queues")));
        rows.put(
                "task-vs-queue",
                () -> rates("round trips/s", rate("ThreadBench.tasks"), "queue", rate("ThreadBench.queues")));
        rows.put(
                "region-vs-lock",
                () -> rates("grants/s", rate("RegionBench.ours"), "semaphore", rate("RegionBench.semaphore")));
        rows.put("line-vs-pty", () -> lines(1, "pty"));
        rows.put("lines-vs-jline", () -> lines(64, "jline"));
        rows.put("explore-vs-lincheck", () -> besideLincheck("ExploreBench.ours"));
        rows.put("memory-vs-akka", () -> rates("bytes each", bytes("mailboxes"), "akka", bytes("actors")));
        rows.put("growth", this::growth);
        rows.put(
                "mailbox-vs-remote",
                () -> rates(
                        "round trips/s",
                        cluster().roundTrips(ClusterWorker.Work.REMOTE_MAILBOXES),
                        "remote tell",
                        cluster().roundTrips(ClusterWorker.Work.REMOTE_TELL)));
        rows.put("region-vs-curator", this::namedLock);
        rows.put(
                "region-vs-actor",
                () -> rates("grants/s", rate("RegionBench.ours"), "lock actor", rate("RegionBench.lockActor")));
        rows.put("futures-vs-ask", this::futures);
        rows.put("stream-vs-hub", () -> rates("elements/s", rate("StreamBench.ours"), "hub", rate("StreamBench.hub")));
        rows.put("task-vs-virtual", this::virtualThreads);
        rows.put("tasks-vs-lincheck", () -> besideLincheck("ExperimentBench.tasks"));
        rows.put("explore-actors", () -> searched("ExperimentBench.actors"));
        rows.put("explore-asks", () -> searched("ExperimentBench.asks"));
    }

    public static void main(String[] arguments) {
        List<String> names = new ArrayList<>(List.of(arguments));
        Effort effort = names.remove("--smoke") ? Effort.SMOKE : names.remove("--quick") ? Effort.QUICK : Effort.FULL;
        Bench bench = new Bench(effort);
        for (String name : names) {
            if (!bench.rows.containsKey(name)) {
                System.err.println("bench: no row \"" + name + "\"\nusage: tests/bench [--quick] [ROW...]\nrows: "
                        + String.join(" ", bench.rows.keySet()));
                System.exit(2);
            }
        }
        for (String name : names.isEmpty() ? bench.rows.keySet() : names) {
            System.out.printf(
                    Locale.ROOT,
                    "%-20s %s%n",
                    name,
                    requireNonNull(bench.rows.get(name)).get());
        }
    }

    private static String rates(String unit, double ours, String peer, double theirs) {
        return String.format(
                Locale.ROOT, "ours %,.0f %s; %s %,.0f %s; ratio=%.2f", ours, unit, peer, theirs, unit, ours / theirs);
    }

    private String lines(int terminals, String peer) {
        Map<Driver, Double> rates = new EnumMap<>(Driver.class);
        for (Driver driver : Driver.values()) {
            rates.put(driver, rate("LineBench.ours", "terminals", String.valueOf(terminals), "driver", driver.name()));
        }
        String each = rates.entrySet().stream()
                .map(rate -> String.format(Locale.ROOT, "%s %,.0f", rate.getKey(), rate.getValue()))
                .collect(Collectors.joining(", ", "(", ") "));
        return each + rates("lines/s", Collections.min(rates.values()), peer, rate("LinePeers." + peer));
    }

    /** The search has far more code to compile than the rest, while one round of Lincheck's already takes seconds. */
    private String besideLincheck(String benchmark) {
        return rates(
                "schedules/s",
                rate(4 * effort.warmUps, benchmark),
                "lincheck (finer steps)",
                rate(effort.warmUps / 2, "ExploreBench.lincheck"));
    }

    private String searched(String benchmark) {
        return String.format(Locale.ROOT, "ours %,.0f schedules/s", rate(4 * effort.warmUps, benchmark));
    }

    /** With a common pool of one, Java would start a thread for each of {@code ask}'s callbacks. */
    private String futures() {
        String pool = "-Djava.util.concurrent.ForkJoinPool.common.parallelism=" + Math.max(2, Rig.THREADS - 1);
        return rates(
                "grants/s",
                score(timed(effort.warmUps, "FutureBench.ours").jvmArgsPrepend(pool)),
                "ask",
                score(timed(effort.warmUps, "FutureBench.ask").jvmArgsPrepend(pool)));
    }

    private String virtualThreads() {
        Jdks.Jdk jdk = Jdks.newest(21).orElse(null);
        if (jdk == null) {
            return "not run: there is no JDK of 21 or later beside " + System.getProperty("java.home");
        }
        // JMH and Akka use sun.misc.Unsafe, of which newer JDKs warn.
        String[] quiet = jdk.version() < 23 ? new String[0] : new String[] {"--sun-misc-unsafe-memory-access=allow"};
        ToDoubleFunction<String> rate = benchmark -> score(timed(effort.warmUps, benchmark)
                .forks(Math.max(1, effort.forks))
                .jvm(jdk.java())
                .jvmArgsPrepend(quiet));
        return "(Java " + jdk.version() + ") "
                + rates(
                        "round trips/s",
                        rate.applyAsDouble("ThreadBench.tasks"),
                        "virtual threads",
                        rate.applyAsDouble("VirtualThreadBench.queues"));
    }

    /** The keeper's own member needs no network, and takes the lock many times while the others' messages travel. */
    private String namedLock() {
        return String.format(
                        Locale.ROOT,
                        "(%,.0f grants/s if every grant crosses the network) ",
                        cluster().grants(true))
                + rates(
                        "grants/s",
                        cluster().grants(false),
                        "curator (writes to disk)",
                        cluster().curatorGrants());
    }

    private String growth() {
        StringBuilder text = new StringBuilder();
        double worst = 0;
        for (String queue : List.of("priorityQueue", "terminalLock")) {
            double large = 1e9 / rate("GrowthBench." + queue, "length", "100000");
            double small = 1e9 / rate("GrowthBench." + queue, "length", "10000");
            text.append(
                    String.format(Locale.ROOT, "%s %,.0f ns at 100,000, %,.0f ns at 10,000; ", queue, large, small));
            worst = Math.max(worst, large / small);
        }
        return text + String.format(Locale.ROOT, "ratio=%.2f", worst);
    }

    /** Several JVMs' optimising compilers would fill a small machine for minutes, so neither side has one. */
    private ClusterBench cluster() {
        List<String> flags = List.of("-Xms512m", "-Xmx512m", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1");
        Duration round = Duration.ofMillis(effort.millis);
        return new ClusterBench(
                flags,
                round.multipliedBy(2L * effort.warmUps),
                round.multipliedBy((long) effort.forks * effort.measurements).plusMillis(200));
    }

    private double rate(String benchmark, String... parameters) {
        return rate(effort.warmUps, benchmark, parameters);
    }

    private double rate(int warmUps, String benchmark, String... parameters) {
        ChainedOptionsBuilder options = timed(warmUps, benchmark);
        for (int i = 0; i < parameters.length; i += 2) {
            options.param(parameters[i], parameters[i + 1]);
        }
        return score(options);
    }

    private ChainedOptionsBuilder timed(int warmUps, String benchmark) {
        return options(benchmark, "-Xms1g", "-Xmx1g", "-XX:+AlwaysPreTouch")
                .forks(effort.forks)
                .warmupIterations(warmUps)
                .warmupTime(TimeValue.milliseconds(effort.millis))
                .measurementIterations(effort.measurements)
                .measurementTime(TimeValue.milliseconds(effort.millis));
    }

    private static double score(ChainedOptionsBuilder options) {
        return run(options).getPrimaryResult().getScore();
    }

    private double bytes(String benchmark) {
        // What is measured stays alive, so copying it between survivor spaces would only cost time.
        ChainedOptionsBuilder options = options(
                        "MemoryBench." + benchmark, "-Xms3g", "-Xmx3g", "-XX:MaxTenuringThreshold=0")
                .param("count", effort == Effort.SMOKE ? "100000" : "1000000")
                .mode(Mode.SingleShotTime)
                .forks(1)
                .warmupIterations(0)
                .measurementIterations(1);
        return requireNonNull(run(options).getSecondaryResults().get("bytesEach"))
                .getScore();
    }

    private static ChainedOptionsBuilder options(String benchmark, String... heap) {
        // Lincheck attaches an agent to its own JVM.
        List<String> flags = new ArrayList<>(List.of("-Djdk.attach.allowAttachSelf=true", "-XX:-PrintWarnings"));
        // Without conditional marks, cores fight over the collector's card table, and figures vary twofold by luck.
        flags.addAll(List.of("-XX:+UseParallelGC", "-XX:+UseCondCardMark"));
        flags.add("-XX:+UseTransparentHugePages");
        flags.addAll(List.of(heap));
        return new OptionsBuilder()
                .include(Pattern.quote("." + benchmark) + "$")
                .jvmArgsAppend(flags.toArray(String[]::new))
                .shouldFailOnError(true)
                .verbosity(Boolean.getBoolean("bench.verbose") ? VerboseMode.NORMAL : VerboseMode.SILENT);
    }

    private static RunResult run(ChainedOptionsBuilder options) {
        try {
            return new Runner(options.build()).runSingle();
        } catch (RunnerException failed) {
            throw new IllegalStateException("a benchmark failed", failed);
        }
    }
}
