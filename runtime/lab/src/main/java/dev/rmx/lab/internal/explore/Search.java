package dev.rmx.lab.internal.explore;

import com.typesafe.config.Config;
import dev.rmx.lab.internal.sim.Channel;
import dev.rmx.lab.internal.sim.Footprint;
import dev.rmx.lab.internal.sim.Simulation;
import dev.rmx.lab.internal.sim.Strategy;
import dev.rmx.lab.internal.sim.Verdict;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/** Searches programs' schedules on several threads. It keeps its simulations, which are slow to start, until closed. */
public final class Search implements AutoCloseable {
    private final List<Simulation> simulations = new ArrayList<>();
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
        while (simulations.size() <= thread) {
            simulations.add(new Simulation(config));
        }
        return new Runner(simulations.get(thread), program, rules, deadlocks);
    }

    /** @param progress told of the count after each schedule, by one thread at a time */
    public Tally explore(Program program, Plan plan, java.util.function.LongConsumer progress) {
        if (plan.method() == Method.EXHAUSTIVE) {
            return exhaust(program, plan, true, progress);
        }
        List<Runner> runners = IntStream.range(0, (int) Math.min(threads, plan.schedules()))
                .mapToObj(thread -> runner(thread, program, plan.rules(), true))
                .toList();
        return new Sampling(plan, inTime(plan), progress).run(runners);
    }

    /** One thread: each schedule depends on what the one before it found. */
    Tally exhaust(Program program, Plan plan, boolean reduces, java.util.function.LongConsumer progress) {
        Runner runner = runner(program, plan.rules(), true);
        BooleanSupplier inTime = inTime(plan);
        Exhaustive strategy = new Exhaustive(reduces);
        Tally tally = new Tally();
        boolean more;
        do {
            Indices chosen = new Indices(strategy);
            Verdict verdict = runner.run(chosen);
            if (!strategy.wasRedundant()) {
                tally.add(verdict, () -> chosen::again);
                progress.accept(tally.schedules());
            }
            more = strategy.next();
        } while (more && !tally.isDone(plan) && inTime.getAsBoolean());
        tally.complete = !more && !strategy.isIncomplete();
        return tally;
    }

    private static BooleanSupplier inTime(Plan plan) {
        Duration time = plan.time();
        long start = System.nanoTime();
        return () -> time == null || System.nanoTime() - start < time.toNanos();
    }

    @Override
    public void close() {
        simulations.forEach(Simulation::close);
    }

    /** Remembers a strategy's choices as bare indices, which is cheap enough to do for every schedule. */
    private static final class Indices implements Strategy {
        private final Strategy strategy;
        private final List<Integer> chosen = new ArrayList<>();

        Indices(Strategy strategy) {
            this.strategy = strategy;
        }

        Strategy again() {
            Iterator<Integer> each = chosen.iterator();
            return choices -> each.hasNext() ? Math.min(each.next(), choices.size() - 1) : 0;
        }

        @Override
        public int choose(List<Channel> choices) {
            int index = strategy.choose(choices);
            chosen.add(index);
            return index;
        }

        @Override
        public void stepped(Footprint footprint) {
            strategy.stepped(footprint);
        }

        @Override
        public void settled() {
            strategy.settled();
        }
    }
}
