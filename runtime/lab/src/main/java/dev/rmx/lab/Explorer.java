package dev.rmx.lab;

import static java.util.Objects.requireNonNull;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import dev.rmx.lab.internal.explore.Divergence;
import dev.rmx.lab.internal.explore.Finding;
import dev.rmx.lab.internal.explore.Method;
import dev.rmx.lab.internal.explore.Plan;
import dev.rmx.lab.internal.explore.Program;
import dev.rmx.lab.internal.explore.Replay;
import dev.rmx.lab.internal.explore.Search;
import dev.rmx.lab.internal.explore.Tally;
import dev.rmx.lab.internal.scenario.source.ScenarioError;
import dev.rmx.lab.internal.schedule.ScheduleFile;
import dev.rmx.lab.internal.sim.Simulation;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs an experiment in many schedules, until one fails. Immutable: each setting returns a copy. The system property
 * {@code rmx.explore.scale} multiplies every search's schedules and time, and {@code rmx.explore.seed} replaces its seed.
 */
public final class Explorer {
    /** How schedules are chosen. */
    public enum Strategy {
        /** Random, PCT and POS in turn. */
        MIX,
        RANDOM,
        /** Probabilistic concurrency testing: good where one actor must run far ahead or lag. */
        PCT,
        /** Partial order sampling: good where many actors race at one place. */
        POS,
        /** Every schedule that can differ, by partial-order reduction. */
        EXHAUSTIVE
    }

    /** Changed only by {@link #with}, before an explorer has it. */
    private static final class Settings {
        String name = "experiment";
        Method method = Method.MIX;
        long seed = 1;
        long schedules;

        @Nullable
        Duration time;

        int threads = 1;
        Simulation.Rules rules = Simulation.Rules.DEFAULT;
        Config config = ConfigFactory.empty();

        Settings copy() {
            Settings copy = new Settings();
            copy.name = name;
            copy.method = method;
            copy.seed = seed;
            copy.schedules = schedules;
            copy.time = time;
            copy.threads = threads;
            copy.rules = rules;
            copy.config = config;
            return copy;
        }
    }

    /** A mix of 1,000 schedules with seed 1, on one thread. */
    public static final Explorer DEFAULT = new Explorer(new Settings());

    private static final String SCALE = "rmx.explore.scale";
    private static final String SEED = "rmx.explore.seed";
    private static final int MOST_THREADS = 256;
    private static final Duration LONGEST = Duration.ofNanos(Long.MAX_VALUE);

    private final Settings settings;

    private Explorer(Settings settings) {
        this.settings = settings;
    }

    private Explorer with(Consumer<Settings> change) {
        Settings copy = settings.copy();
        change.accept(copy);
        return new Explorer(copy);
    }

    /** What reports call the experiment. */
    public Explorer named(String newName) {
        return with(copy -> copy.name = requireNonNull(newName, "name"));
    }

    public Explorer withStrategy(Strategy strategy) {
        return with(copy -> copy.method =
                Method.valueOf(requireNonNull(strategy, "strategy").name()));
    }

    public Explorer withSeed(long newSeed) {
        return with(copy -> copy.seed = newSeed);
    }

    /** At most this many; by default 1,000, or 100,000 for the exhaustive strategy, or any number {@link #withTime}. */
    public Explorer withSchedules(long most) {
        require(most >= 1, "at least one schedule must run, not " + most);
        return with(copy -> copy.schedules = most);
    }

    /** No schedule starts after this much real time. One always runs. */
    public Explorer withTime(Duration most) {
        require(requireNonNull(most, "time").compareTo(Duration.ZERO) > 0, "a search needs some time, not " + most);
        return with(copy -> copy.time = most);
    }

    /** Runs so many schedules at once, with the same result. The experiment must then share nothing between its runs. */
    public Explorer withThreads(int count) {
        require(count >= 1 && count <= MOST_THREADS, "a search takes 1 to " + MOST_THREADS + " threads, not " + count);
        return with(copy -> copy.threads = count);
    }

    /** Lets timers fire while work is still in flight, as on a loaded machine. */
    public Explorer withEarlyTimeouts() {
        return with(copy -> copy.rules = copy.rules.withEarlyTimeouts(true));
    }

    /** A schedule with more deliveries than this fails as a possible livelock; by default 2,000,000. */
    public Explorer withMaxSteps(int most) {
        require(most >= 1, "a schedule needs at least one step, not " + most);
        return with(copy -> copy.rules = copy.rules.withMaxSteps(most));
    }

    /** Lets the search put faults between the experiment's machines. A failure is shrunk to the fewest. */
    public Explorer withFaults(Faults faults) {
        return with(copy -> copy.rules =
                copy.rules.withFaults(requireNonNull(faults, "faults").budget()));
    }

    /** Within a machine, no message is overtaken by one that it was sent before and led to, as in one JVM. */
    public Explorer withCausalOrder() {
        return with(copy -> copy.rules = copy.rules.withCausalOrder(true));
    }

    /** A message that goes to the dead letters fails its schedule. */
    public Explorer failingOnDeadLetters() {
        return with(copy -> copy.rules = copy.rules.withFailsOnDeadLetters(true));
    }

    /** A message that its actor leaves unhandled fails its schedule. */
    public Explorer failingOnUnhandled() {
        return with(copy -> copy.rules = copy.rules.withFailsOnUnhandled(true));
    }

    /** Settings for the simulated system, over those of {@code application.conf}. */
    public Explorer withConfig(Config config) {
        return with(copy -> copy.config = requireNonNull(config, "config"));
    }

    /** Explores, and returns what was found. */
    public Exploration explore(Experiment experiment) {
        return search(new ExperimentProgram(settings.name, requireNonNull(experiment, "experiment")));
    }

    /** Explores, and throws {@link AssertionError} with the report if the search fails. */
    public Exploration check(Experiment experiment) {
        Exploration exploration = explore(experiment);
        if (!exploration.passed()) {
            throw new AssertionError(exploration.report());
        }
        return exploration;
    }

    /**
     * Runs the one schedule that {@link Exploration#save} wrote, and throws {@link AssertionError} if it still fails.
     *
     * @throws IllegalStateException naming the first step that differs, if the experiment has changed
     */
    public void replay(Path file, Experiment experiment) {
        requireNonNull(experiment, "experiment");
        ScheduleFile saved = read(requireNonNull(file, "file"));
        replay(saved, new ExperimentProgram(saved.program(), experiment));
    }

    Exploration search(Program program) {
        Plan plan = plan();
        try (Search search = new Search(config(), settings.threads)) {
            Tally tally = search.explore(
                    program,
                    plan,
                    new Progress(program.name(), plan.schedules(), System::nanoTime, System.err::println));
            Tally.Outcome shown = Objects.requireNonNullElse(
                    tally.firstFailure(), tally.outcomes().get(0));
            return new Exploration(
                    program.name(), plan, tally, Finding.of(search.runner(program, plan.rules(), true), shown));
        } catch (Divergence differs) {
            throw new IllegalStateException(program.name() + ": " + differs.getMessage(), differs);
        }
    }

    static ScheduleFile read(Path file) {
        try {
            return ScheduleFile.read(file);
        } catch (ScenarioError unusable) {
            throw new IllegalStateException(unusable.getMessage(), unusable);
        }
    }

    void replay(ScheduleFile saved, Program program) {
        try (Search search = new Search(config(), 1)) {
            Finding finding = Replay.of(search.runner(program, saved.rules(), true), saved);
            if (finding.verdict().failure() != null) {
                throw new AssertionError(finding.report() + Replay.comparison(saved, finding));
            }
        } catch (Divergence differs) {
            throw new IllegalStateException(differs.getMessage(), differs);
        }
    }

    private Plan plan() {
        long scale = property(SCALE, 1);
        require(scale >= 1, SCALE + " must be 1 or more, not " + scale);
        Duration time = settings.time;
        long schedules = settings.schedules == 0 ? Plan.defaultSchedules(settings.method, time) : settings.schedules;
        return new Plan(
                settings.method,
                property(SEED, settings.seed),
                schedules > Long.MAX_VALUE / scale ? Long.MAX_VALUE : schedules * scale,
                time == null ? null : time.compareTo(LONGEST.dividedBy(scale)) > 0 ? LONGEST : time.multipliedBy(scale),
                settings.rules,
                true);
    }

    private static long property(String key, long otherwise) {
        String value = System.getProperty(key, "").strip();
        try {
            return value.isEmpty() ? otherwise : Long.parseLong(value);
        } catch (NumberFormatException notANumber) {
            throw new IllegalArgumentException(key + " must be a whole number, not " + value, notANumber);
        }
    }

    private Config config() {
        return settings.config.withFallback(ConfigFactory.load());
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new IllegalArgumentException(otherwise);
        }
    }
}
