package dev.rmx.lab.internal.explore;

import com.typesafe.config.Config;
import dev.rmx.lab.internal.sim.OutOfReach;
import dev.rmx.lab.internal.sim.Simulation;
import dev.rmx.lab.internal.sim.Verdict;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongConsumer;
import java.util.regex.Pattern;

/** Searches programs' schedules on several threads. It keeps its simulations, which are slow to start, until closed. */
public final class Search implements AutoCloseable {
    private static final int MOST_FRESH_STARTS = 3;

    /** A wait that did not give another thread time to answer says nothing of the program. */
    private static final Pattern WAIT_GIVEN_UP =
            Pattern.compile("^never (answered|true)|^eventually |and nothing came$");

    private final Map<Integer, Simulation> simulations = new ConcurrentHashMap<>();
    private final Config config;
    private final int threads;

    public Search(Config config, int threads) {
        this.config = config;
        this.threads = threads;
    }

    public Runner runner(Program program, Simulation.Rules rules, boolean deadlocks) {
        return runner(0, program, rules, deadlocks);
    }

    private Runner runner(int thread, Program program, Simulation.Rules rules, boolean deadlocks) {
        return new Runner(
                simulations.computeIfAbsent(thread, unused -> new Simulation(config)), program, rules, deadlocks);
    }

    /**
     * @param progress told of the count after each schedule, by one thread at a time
     * @throws java.util.concurrent.CancellationException if this thread is interrupted
     */
    public Tally explore(Program program, Plan plan, LongConsumer progress) {
        return search(program, plan, true, progress);
    }

    /** An exhaustive search that leaves nothing out, against which to check the reduction. */
    public Tally exploreUnreduced(Program program, Plan plan) {
        return search(program, plan, false, count -> {});
    }

    /** A simulation can learn only from a search that it ran the program wrongly, and then the search starts again. */
    private Tally search(Program program, Plan plan, boolean reduces, LongConsumer progress) {
        try (Workers workers = new Workers(threads, thread -> runner(thread, program, plan.rules(), true))) {
            Tally tally = searchOnce(workers, plan, reduces, progress);
            Tally.Outcome doubted = null;
            for (int i = 0; i < MOST_FRESH_STARTS && hasLearned(tally); i++) {
                doubted = doubted == null ? tally.firstFailure() : doubted;
                tally = searchOnce(workers, plan, reduces, progress);
            }
            for (Simulation simulation : simulations.values()) {
                simulation.otherThreads().forEach(tally::add);
            }
            Verdict.Failure failure = doubted == null ? null : doubted.verdict().failure();
            if (failure != null
                    && tally.failures() == 0
                    && !WAIT_GIVEN_UP.matcher(failure.problem()).find()) {
                tally.add(OutOfReach.failedInHaste(failure));
            }
            return tally;
        }
    }

    private boolean hasLearned(Tally tally) {
        boolean hasLearned = false;
        for (Simulation simulation : simulations.values()) {
            hasLearned |= simulation.hasLearned(tally.failures() > 0);
        }
        return hasLearned;
    }

    private static Tally searchOnce(Workers workers, Plan plan, boolean reduces, LongConsumer progress) {
        Budget budget = new Budget(plan, progress);
        Tally tally = new Tally();
        if (plan.method() != Method.EXHAUSTIVE) {
            new Sampling(plan, budget, tally).run(workers);
        } else if (!(new Exhaustive(workers, budget, tally, reduces).run() && isRepeatable(workers.first(), tally))
                && !budget.isSpent(tally)) {
            new Sampling(plan, budget.atMost(tally.schedules() + Plan.SAMPLED_SCHEDULES), tally).run(workers);
        }
        return tally;
    }

    /** A search of very few schedules can end before it is clear that the program draws random numbers. */
    private static boolean isRepeatable(Runner runner, Tally tally) {
        while (tally.isComplete() && runner.simulation().suspectsRandom()) {
            Verdict again = runner.run(tally.outcomes().get(0).again.get());
            if (again.observations().outOfReach().contains(OutOfReach.UNSEEDED)) {
                tally.add(OutOfReach.UNSEEDED);
                return false;
            }
        }
        return true;
    }

    @Override
    public void close() {
        simulations.values().forEach(Simulation::close);
    }
}
