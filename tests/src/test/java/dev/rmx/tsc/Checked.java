package dev.rmx.tsc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rmx.devices.internal.Bytes;
import dev.rmx.lab.internal.dialect.Dialects;
import dev.rmx.lab.internal.explore.Program;
import dev.rmx.lab.internal.explore.Runner;
import dev.rmx.lab.internal.sim.RandomStrategy;
import dev.rmx.lab.internal.sim.Simulation;
import dev.rmx.lab.internal.sim.Verdict;
import dev.rmx.support.ScenarioRuns;

/** Runs scenario text under the checkers, which also watch the lock and the answers. */
final class Checked {
    private Checked() {}

    static Verdict run(String text, long seed) {
        Program program = Program.of(Dialects.LANGUAGE.parse("test.rmx", text));
        return new Runner(ScenarioRuns.SIMULATION, program, Simulation.Rules.DEFAULT, false)
                .run(new RandomStrategy(seed));
    }

    /** The results of a scenario that must pass. */
    static String outcome(CharSequence text, long seed) {
        Verdict verdict = run(text.toString(), seed);
        assertThat(verdict.failure()).as("with seed %d:%n%s", seed, text).isNull();
        return verdict.outcome();
    }

    static String quote(String text) {
        return Bytes.spell(Bytes.of(text));
    }

    static String osc(String text) {
        return "\033]" + text + "\033\\";
    }
}
