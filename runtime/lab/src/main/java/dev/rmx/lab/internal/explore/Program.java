package dev.rmx.lab.internal.explore;

import dev.rmx.devices.internal.screen.Screen;
import dev.rmx.lab.internal.scenario.Run;
import dev.rmx.lab.internal.scenario.Scenario;
import dev.rmx.lab.internal.scenario.Script;
import dev.rmx.lab.internal.sim.Stage;
import dev.rmx.lab.internal.sim.Verdict;
import java.util.Map;
import java.util.function.Supplier;

/** Something that can be run on a stage again and again, with no state left from one run to the next. */
public interface Program {
    /** What failures are attributed to when no line is to blame. */
    String name();

    Verdict run(Stage stage, Run.Narrator narrator);

    /** How to model each terminal's display; one that is missing gets an ANSI screen. */
    default Map<String, Supplier<Screen>> screens() {
        return Map.of();
    }

    static Program of(Scenario scenario) {
        return new Program() {
            @Override
            public String name() {
                return scenario.file();
            }

            @Override
            public Verdict run(Stage stage, Run.Narrator narrator) {
                return Script.run(scenario, stage, narrator);
            }

            @Override
            public Map<String, Supplier<Screen>> screens() {
                return scenario.screens();
            }
        };
    }
}
