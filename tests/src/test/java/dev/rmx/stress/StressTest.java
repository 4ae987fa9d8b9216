package dev.rmx.stress;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rmx.lab.internal.dialect.Dialects;
import dev.rmx.lab.internal.explore.Program;
import dev.rmx.lab.internal.explore.Runner;
import dev.rmx.lab.internal.live.Stress;
import dev.rmx.lab.internal.live.Workloads;
import dev.rmx.lab.internal.scenario.Scenario;
import dev.rmx.lab.internal.sim.RandomStrategy;
import dev.rmx.lab.internal.sim.Simulation;
import dev.rmx.support.ScenarioRuns;
import java.time.Duration;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class StressTest {
    private static Scenario workload(long seed) {
        return Dialects.LANGUAGE.parse("workload " + seed, Workloads.generate(seed));
    }

    @Test
    void generatedWorkloadsHoldOnRealThreads() {
        try (Stress stress = new Stress(4)) {
            for (int seed = 0; seed < 40; seed++) {
                assertThat(stress.run(workload(seed)).failure()).isNull();
            }
            assertThat(stress.meter().report(Duration.ofSeconds(1)))
                    .containsPattern("(?s)operations: [1-9].*p99 .*fairness: +[01]\\.\\d\\d");
        }
    }

    /** The simulation reorders more than real threads do, bookkeeping included here. */
    @Property(tries = 120, seed = "1")
    void andInTheSimulation(@ForAll long seed) {
        Runner runner = new Runner(
                ScenarioRuns.SIMULATION,
                Program.of(workload(seed)),
                new Simulation.Rules(1_000_000, false, false),
                true);
        assertThat(runner.run(new RandomStrategy(seed)).failure())
                .as(Workloads.generate(seed))
                .isNull();
    }

    @Test
    void aViolationsHistoryIsAScenarioWithItsEvents() {
        Scenario wrong = Dialects.LANGUAGE.parse("wrong.rmx", "mailbox m\nsend m \"x\"\nexpect mailbox m messages=0");
        try (Stress stress = new Stress(2)) {
            String history = stress.history(wrong, stress.run(wrong));
            assertThat(history).contains("# wrong.rmx:3: mailbox m", "sends \"x\" to m");
            assertThat(ScenarioRuns.run(history, 1).failure().place()).isEqualTo("test.rmx:3");
        }
    }
}
