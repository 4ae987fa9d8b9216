package dev.rmx.lab.internal.explore;

import dev.rmx.lab.internal.sim.Strategy;
import dev.rmx.lab.internal.sim.Verdict;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.function.LongConsumer;

/** One sampled search. Threads take schedules by number, and their results are tallied in that order. */
final class Sampling {
    private final Plan plan;
    private final BooleanSupplier inTime;
    private final LongConsumer progress;
    private final Tally tally = new Tally();
    private final Map<Long, Verdict> early = new HashMap<>();
    private long nextToRun = 1;
    private boolean aborted;

    /** How many real choices the first schedule had; PCT spreads its change points over as many. */
    private int length;

    Sampling(Plan plan, BooleanSupplier inTime, LongConsumer progress) {
        this.plan = plan;
        this.inTime = inTime;
        this.progress = progress;
    }

    Tally run(List<Runner> runners) {
        Strategy first = plan.method().sample(plan.seed(), 0, 0);
        int[] choicesMade = {0};
        Verdict verdict = runners.get(0).run(choices -> {
            choicesMade[0] += choices.size() > 1 ? 1 : 0;
            return first.choose(choices);
        });
        length = choicesMade[0];
        report(0, verdict);
        List<CompletableFuture<Void>> others = runners.stream()
                .skip(1)
                .map(runner ->
                        CompletableFuture.runAsync(() -> work(runner), job -> new Thread(job, "rmx-explore").start()))
                .toList();
        try {
            work(runners.get(0));
        } finally {
            others.forEach(CompletableFuture::join);
        }
        return tally;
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
        return plan.method().sample(plan.seed(), schedule, schedule == 0 ? 0 : length);
    }

    private synchronized long take() {
        boolean over = aborted || tally.isDone(plan) || nextToRun >= plan.schedules() || !inTime.getAsBoolean();
        return over ? -1 : nextToRun++;
    }

    private synchronized void report(long schedule, Verdict verdict) {
        early.put(schedule, verdict);
        for (Verdict next; !tally.isDone(plan) && (next = early.remove(tally.schedules())) != null; ) {
            long number = tally.schedules();
            tally.add(next, () -> () -> strategy(number));
            progress.accept(tally.schedules());
        }
    }
}
