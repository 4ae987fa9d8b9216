package dev.rmx.lab;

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
import java.util.Objects;

/**
 * Runs an experiment in many schedules, until one fails. It orders messages, stops and timers. It does not explore
 * threads or futures outside the actor system, nor races on shared memory. Immutable: each setting returns a copy.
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

    /** A mix of 1,000 schedules with seed 1. */
    public static final Explorer DEFAULT =
            new Explorer("experiment", Method.MIX, 1, 0, Simulation.Rules.DEFAULT, ConfigFactory.empty());

    private final String name;
    private final Method method;
    private final long seed;
    private final long schedules;
    private final Simulation.Rules rules;
    private final Config config;

    private Explorer(String name, Method method, long seed, long schedules, Simulation.Rules rules, Config config) {
        this.name = name;
        this.method = method;
        this.seed = seed;
        this.schedules = schedules;
        this.rules = rules;
        this.config = config;
    }

    /** What reports call the experiment. */
    public Explorer named(String newName) {
        return new Explorer(newName, method, seed, schedules, rules, config);
    }

    public Explorer withStrategy(Strategy strategy) {
        return new Explorer(name, Method.valueOf(strategy.name()), seed, schedules, rules, config);
    }

    public Explorer withSeed(long newSeed) {
        return new Explorer(name, method, newSeed, schedules, rules, config);
    }

    /** At most this many; by default 1,000, or 100,000 for the exhaustive strategy. */
    public Explorer withSchedules(long most) {
        if (most < 1) {
            throw new IllegalArgumentException("at least one schedule must run, not " + most);
        }
        return new Explorer(name, method, seed, most, rules, config);
    }

    /** Lets timers fire while work is still in flight, as on a loaded machine. */
    public Explorer withEarlyTimeouts() {
        return new Explorer(name, method, seed, schedules, new Simulation.Rules(rules.maxSteps(), true, true), config);
    }

    /** A schedule with more deliveries than this fails as a possible livelock; by default 2,000,000. */
    public Explorer withMaxSteps(int most) {
        if (most < 1) {
            throw new IllegalArgumentException("a schedule needs at least one step, not " + most);
        }
        return new Explorer(
                name, method, seed, schedules, new Simulation.Rules(most, rules.earlyTimeouts(), true), config);
    }

    /** Settings for the simulated system, over those of {@code application.conf}. */
    public Explorer withConfig(Config settings) {
        return new Explorer(name, method, seed, schedules, rules, settings);
    }

    /** Explores, and returns what was found. */
    public Exploration explore(Experiment experiment) {
        Plan plan = new Plan(
                method, seed, schedules == 0 ? Plan.defaultSchedules(method, null) : schedules, null, rules, true);
        Program program = new ExperimentProgram(name, experiment);
        try (Search search = search()) {
            Tally tally = search.explore(program, plan, count -> {});
            Tally.Outcome shown = Objects.requireNonNullElse(
                    tally.firstFailure(), tally.outcomes().get(0));
            return new Exploration(name, plan, tally, Finding.of(search.runner(program, rules, true), shown));
        } catch (Divergence differs) {
            throw new IllegalStateException(name + ": " + differs.getMessage(), differs);
        }
    }

    /** Explores, and throws {@link AssertionError} with the report if a schedule fails. */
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
        try (Search search = search()) {
            ScheduleFile saved = ScheduleFile.read(file);
            Program program = new ExperimentProgram(saved.program(), experiment);
            Finding finding = Replay.of(search.runner(program, saved.rules(), true), saved);
            if (finding.verdict().failure() != null) {
                throw new AssertionError(finding.report() + Replay.comparison(saved, finding));
            }
        } catch (Divergence | ScenarioError unusable) {
            throw new IllegalStateException(unusable.getMessage(), unusable);
        }
    }

    /** One thread, since experiments in one test class tend to share its fields. */
    private Search search() {
        return new Search(config.withFallback(ConfigFactory.load()), 1);
    }
}
