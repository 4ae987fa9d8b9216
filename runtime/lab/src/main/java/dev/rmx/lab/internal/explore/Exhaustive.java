package dev.rmx.lab.internal.explore;

import dev.rmx.lab.internal.explore.ChoicePoint.Decision;
import dev.rmx.lab.internal.sim.Footprint;
import dev.rmx.lab.internal.sim.OutOfReach;
import dev.rmx.lab.internal.sim.Strategy;
import dev.rmx.lab.internal.sim.Verdict;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;

/**
 * Every schedule, less those that only swap steps which share nothing: source-set dynamic partial-order reduction with
 * sleep sets (Abdulla and others, 2014), whose branches may be taken in any order (Lång and Sagonas, 2020). It goes in
 * rounds. Each takes the deepest untried choices, runs them on all threads, and merges what they found in a fixed
 * order, so the result does not depend on the number of threads.
 */
final class Exhaustive {
    /** A round has one run for every so many before it, so a short search stays depth-first and on one thread. */
    private static final int RUNS_BEFORE_WIDENING = 32;

    private static final int WIDEST_ROUND = 256;

    private record Result(Verdict verdict, Supplier<Strategy> again) {}

    private final Workers workers;
    private final Budget budget;
    private final Tally tally;
    private final boolean reduces;
    private final PriorityQueue<ChoicePoint> open = new PriorityQueue<>(
            Comparator.<ChoicePoint>comparingInt(point -> -point.depth).thenComparingLong(point -> point.serial));
    private long serials;
    private long runs;
    private boolean hasLeftOut;

    Exhaustive(Workers workers, Budget budget, Tally tally, boolean reduces) {
        this.workers = workers;
        this.budget = budget;
        this.tally = tally;
        this.reduces = reduces;
    }

    /** Returns false if it met something that only sampling can go on with. */
    boolean run() {
        List<Descent> round = List.of(new Descent(null, reduces));
        while (!round.isEmpty()) {
            List<Result> results = runAll(round);
            for (int i = 0; i < round.size(); i++) {
                if (runs++ > 0 && budget.isSpent(tally)) {
                    return true;
                } else if (!merge(round.get(i), results.get(i))) {
                    return false;
                }
            }
            if (!open.isEmpty() && budget.isSpent(tally)) {
                return true;
            }
            round = nextRound();
        }
        tally.complete = !hasLeftOut;
        return true;
    }

    private List<Descent> nextRound() {
        List<Descent> round = new ArrayList<>();
        long width = Math.min(WIDEST_ROUND, 1 + runs / RUNS_BEFORE_WIDENING);
        while (round.size() < width && !open.isEmpty()) {
            ChoicePoint point = open.remove();
            point.isQueued = false;
            round.add(new Descent(point.takeUntried(), reduces));
            point.awaitedRuns += point.bound == 0 ? 1 : 0;
            queue(point);
        }
        return round;
    }

    private List<Result> runAll(List<Descent> round) {
        Result[] results = new Result[round.size()];
        AtomicInteger next = new AtomicInteger();
        workers.runOn(round.size(), runner -> {
            for (int i = next.getAndIncrement(); i < results.length; i = next.getAndIncrement()) {
                Verdict verdict = runner.run(round.get(i));
                results[i] = new Result(verdict, round.get(i).finish());
            }
        });
        return List.of(results);
    }

    private boolean merge(Descent descent, Result result) {
        Verdict verdict = result.verdict();
        if (!descent.isRedundant) {
            tally.add(verdict, result::again);
            budget.report(tally);
        }
        if (descent.hasDiverged() || descent.metWidePick) {
            tally.add(descent.metWidePick ? OutOfReach.RANDOM : OutOfReach.UNREPEATABLE);
            return false;
        } else if (verdict.observations().outOfReach().stream().anyMatch(OutOfReach::replayMayDiffer)) {
            verdict.observations().outOfReach().forEach(tally::add);
            return false;
        }
        hasLeftOut |= descent.isTooLong;
        for (Descent.Taken taken : descent.taken) {
            taken.step().point().asleep.merge(taken.step().value(), taken.footprint(), Footprint::union);
        }
        for (ChoicePoint point : descent.reached) {
            // A step is not known until it has run with each number that it picks.
            if (point.during != null) {
                point.during.point().awaitedRuns += point.bound - 1;
            }
        }
        Decision step = descent.target == null || descent.target.point().bound == 0
                ? descent.target
                : descent.target.point().during;
        if (step != null) {
            step.point().awaitedRuns--;
            queue(step.point());
        }
        descent.reversals.forEach(reversal -> {
            reversal.point().coverOneOf(reversal.starters());
            queue(reversal.point());
        });
        descent.reached.forEach(this::queue);
        return true;
    }

    private void queue(ChoicePoint point) {
        if (!point.isQueued && point.awaitedRuns == 0 && point.hasUntried()) {
            point.isQueued = true;
            point.serial = serials++;
            open.add(point);
        }
    }
}
