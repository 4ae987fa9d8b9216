package dev.rmx.lab.internal.explore;

import dev.rmx.lab.internal.sim.FaultBudget;
import dev.rmx.lab.internal.sim.Strategy;
import dev.rmx.lab.internal.sim.Verdict;
import java.util.HashMap;
import java.util.Map;

/** One sampled search. Threads take schedules by number, and their results are tallied in that order. */
final class Sampling {
    private final Plan plan;
    private final Budget budget;
    private final Tally tally;
    private final Map<Long, Verdict> early = new HashMap<>();

    /** How many schedules the tally had already. */
    private final long before;

    private long nextToRun = 1;
    private boolean aborted;

    /** Of the first schedule, which has no faults. The others spread their change points and faults over as much. */
    private Lengths lengths = new Lengths();

    Sampling(Plan plan, Budget budget, Tally tally) {
        this.plan = plan;
        this.budget = budget;
        this.tally = tally;
        this.before = tally.schedules();
    }

    void run(Workers workers) {
        Lengths measured = new Lengths();
        Verdict verdict = workers.first().run(measured.measure(strategy(0)));
        lengths = measured;
        report(0, verdict);
        if (!budget.isSpent(tally)) {
            workers.runOn(budget.schedules() - tally.schedules(), this::work);
        }
    }

    private void work(Runner runner) {
        try {
            for (long schedule = take(); schedule >= 0; schedule = take()) {
                report(schedule, runner.run(strategy(schedule)));
            }
        } catch (RuntimeException | Error failure) {
            synchronized (this) {
                aborted = true;
            }
            throw failure;
        }
    }

    private Strategy strategy(long schedule) {
        Lengths known = schedule == 0 ? new Lengths() : lengths;
        Method method = plan.method() == Method.EXHAUSTIVE ? Method.MIX : plan.method();
        Strategy order = method.sample(plan.seed(), schedule, known.choices());
        return plan.rules().faults().equals(FaultBudget.NONE)
                ? order
                : new FaultSampling(order, ~(31 * plan.seed() + schedule), known);
    }

    private synchronized long take() {
        return aborted || budget.isSpent(tally) || before + nextToRun >= budget.schedules() ? -1 : nextToRun++;
    }

    private synchronized void report(long schedule, Verdict verdict) {
        early.put(schedule, verdict);
        for (Verdict next; !budget.isMet(tally) && (next = early.remove(tally.schedules() - before)) != null; ) {
            long number = tally.schedules() - before;
            tally.add(next, () -> () -> strategy(number));
            budget.report(tally);
        }
    }
}
