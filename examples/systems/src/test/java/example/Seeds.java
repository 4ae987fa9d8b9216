package example;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.rmx.lab.Experiment;
import dev.rmx.lab.Exploration;
import dev.rmx.lab.Explorer;
import java.util.ArrayList;
import java.util.List;

/** Searches with each of the seeds 1 to 10. */
public final class Seeds {
    private static final int COUNT = 10;

    private Seeds() {}

    /** Prints how many schedules each seed took. */
    public static void allFind(String problem, Explorer explorer, Experiment experiment) {
        List<Long> schedules = new ArrayList<>();
        for (int seed = 1; seed <= COUNT; seed++) {
            Exploration found = explorer.withSeed(seed).explore(experiment);
            assertFalse(found.passed(), "seed " + seed + " missed the bug");
            assertTrue(found.report().contains(problem), found.report());
            schedules.add(found.schedules());
        }
        System.out.println(problem + ": found in schedules " + schedules);
    }

    public static void allPass(Explorer explorer, Experiment experiment) {
        for (int seed = 1; seed <= COUNT; seed++) {
            explorer.withSeed(seed).check(experiment);
        }
    }
}
