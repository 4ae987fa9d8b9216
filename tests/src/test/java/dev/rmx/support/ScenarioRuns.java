package dev.rmx.support;

import static org.assertj.core.api.Assertions.assertThat;

import akka.util.ByteString;
import com.typesafe.config.ConfigFactory;
import dev.rmx.devices.internal.Bytes;
import dev.rmx.lab.internal.dialect.Dialects;
import dev.rmx.lab.internal.explore.Method;
import dev.rmx.lab.internal.explore.Plan;
import dev.rmx.lab.internal.explore.Program;
import dev.rmx.lab.internal.explore.Runner;
import dev.rmx.lab.internal.explore.Search;
import dev.rmx.lab.internal.explore.Tally;
import dev.rmx.lab.internal.scenario.Scenario;
import dev.rmx.lab.internal.sim.RandomStrategy;
import dev.rmx.lab.internal.sim.Simulation;
import dev.rmx.lab.internal.sim.Verdict;

/** Runs scenario text in a simulation that all the tests of this module share. */
public final class ScenarioRuns {
    public static final Simulation SIMULATION = new Simulation();

    private static final Search SEARCH = new Search(ConfigFactory.load(), 1);

    private ScenarioRuns() {}

    /** Searches at most this many schedules, with seed 1. */
    public static Tally explore(String text, Method method, long schedules) {
        Plan plan = new Plan(method, 1, schedules, null, Simulation.Rules.DEFAULT, false);
        return SEARCH.explore(Program.of(Dialects.LANGUAGE.parse("test.rmx", text)), plan, count -> {});
    }

    /** An exhaustive search, which must finish. */
    public static Tally exhaust(String text) {
        Tally tally = explore(text, Method.EXHAUSTIVE, 20_000);
        assertThat(tally.isComplete()).as("the search finishes:%n%s", text).isTrue();
        return tally;
    }

    public static Verdict run(String text, long seed) {
        Scenario scenario = Dialects.LANGUAGE.parse("test.rmx", text);
        return new Runner(SIMULATION, Program.of(scenario), Simulation.Rules.DEFAULT, false)
                .run(new RandomStrategy(seed));
    }

    /** The results of a scenario that must pass. */
    public static String outcome(CharSequence text, long seed) {
        Verdict verdict = run(text.toString(), seed);
        assertThat(verdict.failure()).as("with seed %d:%n%s", seed, text).isNull();
        return verdict.outcome();
    }

    /** Text whose characters are all below 256, as a scenario writes it. */
    public static String quote(String text) {
        return Bytes.spell(Bytes.of(text));
    }

    /** The bytes as a scenario's text. */
    public static String quote(byte[] bytes) {
        return Bytes.spell(ByteString.fromArray(bytes));
    }
}
