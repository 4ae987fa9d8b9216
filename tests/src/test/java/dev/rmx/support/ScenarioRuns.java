package dev.rmx.support;

import static org.assertj.core.api.Assertions.assertThat;

import akka.util.ByteString;
import dev.rmx.devices.internal.Bytes;
import dev.rmx.lab.internal.dialect.Dialects;
import dev.rmx.lab.internal.explore.Program;
import dev.rmx.lab.internal.explore.Runner;
import dev.rmx.lab.internal.scenario.Scenario;
import dev.rmx.lab.internal.sim.RandomStrategy;
import dev.rmx.lab.internal.sim.Simulation;
import dev.rmx.lab.internal.sim.Verdict;

/** Runs scenario text in a simulation that all the tests of this module share. */
public final class ScenarioRuns {
    public static final Simulation SIMULATION = new Simulation();

    private ScenarioRuns() {}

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
