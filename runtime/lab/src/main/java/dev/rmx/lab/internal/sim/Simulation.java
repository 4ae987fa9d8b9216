package dev.rmx.lab.internal.sim;

import akka.actor.typed.ActorSystem;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Runs one schedule after another, each on an actor system that is as good as new. It is slow to start, so keep it; one
 * thread uses it at a time.
 */
public final class Simulation implements AutoCloseable {
    /**
     * @param earlyTimeouts whether time may jump to the next timer while work is in flight
     * @param skipsBookkeeping whether {@link Bookkeeping} is delivered at once, and not searched
     * @param causalOrder whether, within a machine, no message is overtaken by one that it was sent before and led to
     */
    public record Rules(
            int maxSteps,
            boolean earlyTimeouts,
            boolean skipsBookkeeping,
            FaultBudget faults,
            boolean causalOrder,
            boolean failsOnDeadLetters,
            boolean failsOnUnhandled) {
        public static final Rules DEFAULT = new Rules(2_000_000, false, true);

        public Rules(int maxSteps, boolean earlyTimeouts, boolean skipsBookkeeping) {
            this(maxSteps, earlyTimeouts, skipsBookkeeping, FaultBudget.NONE, false, false, false);
        }

        public Rules withMaxSteps(int value) {
            return new Rules(
                    value, earlyTimeouts, skipsBookkeeping, faults, causalOrder, failsOnDeadLetters, failsOnUnhandled);
        }

        public Rules withEarlyTimeouts(boolean value) {
            return new Rules(
                    maxSteps, value, skipsBookkeeping, faults, causalOrder, failsOnDeadLetters, failsOnUnhandled);
        }

        public Rules withFaults(FaultBudget value) {
            return new Rules(
                    maxSteps,
                    earlyTimeouts,
                    skipsBookkeeping,
                    value,
                    causalOrder,
                    failsOnDeadLetters,
                    failsOnUnhandled);
        }

        public Rules withCausalOrder(boolean value) {
            return new Rules(
                    maxSteps, earlyTimeouts, skipsBookkeeping, faults, value, failsOnDeadLetters, failsOnUnhandled);
        }

        public Rules withFailsOnDeadLetters(boolean value) {
            return new Rules(maxSteps, earlyTimeouts, skipsBookkeeping, faults, causalOrder, value, failsOnUnhandled);
        }

        public Rules withFailsOnUnhandled(boolean value) {
            return new Rules(maxSteps, earlyTimeouts, skipsBookkeeping, faults, causalOrder, failsOnDeadLetters, value);
        }
    }

    private final Config config;
    private final CrashLog crashLog = new CrashLog();
    private final OtherThreads otherThreads = new OtherThreads();
    private final UnseededRandoms randoms = new UnseededRandoms();
    private @Nullable DefaultPool defaultPool;
    private @Nullable SimSystem system;
    private Observations observations = Observations.NONE;
    private boolean ranAnyCode;

    /** What a run registers for the system's termination cannot be seen, and would run when a later one ends it. */
    private boolean neverReuses;

    private boolean hasReusedWrongly;

    public Simulation() {
        this(ConfigFactory.load());
    }

    public Simulation(Config settings) {
        // SLF4J complains on standard error if two threads race to start it.
        LoggerFactory.getILoggerFactory();
        config = SimConfig.of(settings);
    }

    /** Runs one schedule of a program, and stops all its actors afterwards. */
    public <R> R run(Rules rules, Strategy strategy, Watcher watcher, Function<Stage, R> program) {
        SimSystem used = current();
        boolean isReused = used.isUsed;
        used.interceptor.drive();
        Engine engine = new Engine(used, rules, strategy, watcher, otherThreads, crashLog);
        SimStage stage = new SimStage(engine, () -> defaultPool().begin(engine));
        otherThreads.begin();
        randoms.begin();
        used.begin(engine);
        boolean isClean = false;
        try {
            return program.apply(stage);
        } finally {
            used.interceptor.drive();
            ranAnyCode = engine.runsAnyCode;
            if (ranAnyCode && randoms.end()) {
                engine.outOfReach.add(OutOfReach.UNSEEDED);
            }
            observations = stage.end();
            neverReuses |= used.isTerminating();
            hasReusedWrongly |= isReused && used.isTerminating();
            try {
                isClean = used.end(engine);
            } finally {
                if (!isClean || neverReuses) {
                    close();
                }
                if (ranAnyCode) {
                    defaultPool().end();
                }
            }
        }
    }

    private SimSystem current() {
        if (system == null) {
            system = new SimSystem(config);
        }
        return system;
    }

    private DefaultPool defaultPool() {
        if (defaultPool == null) {
            defaultPool = new DefaultPool(otherThreads);
        }
        return defaultPool;
    }

    /** Of the last run. */
    public Observations observations() {
        return observations;
    }

    /**
     * Call after a search. Returns true if it has shown that the program must be run with more care, as it now will be,
     * so that the search should start again.
     */
    public boolean hasLearned(boolean hasFailed) {
        boolean hasLearned = ranAnyCode && (otherThreads.wasOutrun(hasFailed) || hasReusedWrongly);
        hasReusedWrongly = false;
        return hasLearned;
    }

    /** The threads outside the simulation that a Java program has used, even if they acted only after its run. */
    public List<OutOfReach> otherThreads() {
        return ranAnyCode ? otherThreads.causes() : List.of();
    }

    /** Whether the last few runs may have drawn unseeded random numbers, and more runs would tell. */
    public boolean suspectsRandom() {
        return ranAnyCode && randoms.isInDoubt();
    }

    /** The system of the next run. */
    public ActorSystem<?> system() {
        return current().typed;
    }

    @Override
    public void close() {
        SimSystem used = system;
        system = null;
        if (used != null) {
            used.close();
        }
    }
}
