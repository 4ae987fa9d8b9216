package dev.rmx.oracle;

import dev.rmx.lab.internal.explore.Program;
import dev.rmx.lab.internal.explore.Runner;
import dev.rmx.lab.internal.explore.Search;
import dev.rmx.lab.internal.sim.RandomStrategy;
import dev.rmx.lab.internal.sim.Simulation;
import dev.rmx.lab.internal.sim.Verdict;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * The reduced search must have the outcomes of the unreduced one. Where that is too long to finish, random schedules
 * stand in for the rest of it.
 */
final class ReductionOracle extends Oracle {
    static final String IN_FULL = "compared in full";

    private static final int MOST_UNREDUCED = 500;
    private static final int SAMPLES = 200;

    ReductionOracle(Search search) {
        super(search);
    }

    @Override
    Optional<String> objection(Subject subject, List<Verdict> verdicts) {
        Set<String> claimed = new TreeSet<>();
        verdicts.forEach(verdict -> claimed.add(describe(verdict)));
        Program program = subject.simulated();
        Simulation.Rules rules = subject.rules();
        Runner runner = search.runner(program, rules, true);
        Set<String> seen = new TreeSet<>();
        Unreduced all = new Unreduced();
        int schedules = 0;
        boolean hasMore;
        do {
            seen.add(describe(runner.run(all)));
            hasMore = all.next();
        } while (++schedules < MOST_UNREDUCED && hasMore);
        if (!hasMore && !seen.containsAll(claimed)) {
            return Optional.of("the search has " + claimed + ", and the unreduced one only " + seen);
        }
        // Delivering the runtime's bookkeeping at once is a reduction too.
        Runner unforced = search.runner(program, withoutSkipping(rules), true);
        int samples = hasMore ? SAMPLES : Math.min(schedules, SAMPLES / 10);
        for (int seed = 0; seed < samples; seed++) {
            seen.add(describe(unforced.run(new RandomStrategy(seed))));
        }
        count(hasMore ? "compared by sampling" : IN_FULL, 1);
        count("unreduced schedules", schedules + samples);
        seen.removeAll(claimed);
        return seen.stream().findFirst().map(outcome -> missed("an unreduced schedule", outcome, claimed));
    }

    private static Simulation.Rules withoutSkipping(Simulation.Rules rules) {
        return new Simulation.Rules(rules.maxSteps(), rules.earlyTimeouts(), false)
                .withFaults(rules.faults())
                .withCausalOrder(rules.causalOrder());
    }

    private static String describe(Verdict verdict) {
        return (verdict.failure() == null ? "" : "fails; ") + verdict.outcome();
    }
}
