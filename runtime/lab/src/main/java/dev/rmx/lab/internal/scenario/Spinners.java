package dev.rmx.lab.internal.scenario;

import dev.rmx.lab.internal.scenario.source.Limits;
import dev.rmx.lab.internal.scenario.source.StatementFailure;
import dev.rmx.lab.internal.sim.Stage;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;

/** The tasks of a run that loop or wait on variables. It brings the stage to rest in a way that is fair to them. */
final class Spinners {
    /** After so many busy rounds a loop with lasting effects no longer keeps the script, or the clock, waiting. */
    private static final int ROUNDS_BEFORE_REST = 1_000;

    /** The same where nothing else is left to happen. */
    private static final int ROUNDS_BEFORE_FAILURE = 20_000;

    /** The same for a loop that is working through messages or units. */
    private static final int CONSUMING_ROUNDS = 200_000;

    private static final int MOST_SLOW_STATEMENTS = 100;

    private final Stage stage;
    private final BooleanSupplier hasFailed;

    /** By name, so that their turns do not depend on the order in which they came. */
    private final Map<String, Spinner> spinners = new ConcurrentSkipListMap<>();

    private final AtomicLong progress = new AtomicLong();
    private volatile int mostRounds = ROUNDS_BEFORE_REST;
    private final AtomicLong phase = new AtomicLong();

    Spinners(Stage stage, BooleanSupplier hasFailed) {
        this.stage = stage;
        this.hasFailed = hasFailed;
    }

    void add(Spinner spinner) {
        spinners.put(spinner.name(), spinner);
    }

    void remove(Spinner spinner) {
        spinners.remove(spinner.name(), spinner);
    }

    /** Counts the times that the stage has come to rest. */
    long phase() {
        return phase.get();
    }

    void countProgress() {
        progress.incrementAndGet();
    }

    void countBusyRound(int inARow, boolean consumed) {
        if (inARow < (consumed ? CONSUMING_ROUNDS : mostRounds)) {
            countProgress();
        }
    }

    /** Runs all that can run without time passing. */
    void settle() {
        stage.settle();
        giveTurns();
    }

    /** Moves the clock to the next timer and settles. If none is due by the limit, returns false. */
    boolean advance(long limit) {
        checkClock();
        boolean moved = stage.advance(limit);
        if (moved) {
            giveTurns();
        }
        return moved;
    }

    void pass(Duration time) {
        checkClock();
        long until = stage.nanos() + time.toNanos();
        settle();
        while (advance(until)) {
            // Each round runs one instant.
        }
        stage.moveTo(until);
        phase.incrementAndGet();
    }

    private void checkClock() {
        if (stage.nanos() > Limits.RUN_TIME.toNanos()) {
            throw new StatementFailure(Budget.LIVELOCK + ": still running after the limit of 290 years");
        }
    }

    /** Gives loops with lasting effects a last, long chance to end by themselves; true if anything came of it. */
    boolean giveLastTurns() {
        long before = progress.get();
        mostRounds = ROUNDS_BEFORE_FAILURE;
        giveTurns();
        mostRounds = ROUNDS_BEFORE_REST;
        return progress.get() != before;
    }

    /** Lets those that gave way go on, until that gets nowhere. */
    private void giveTurns() {
        phase.incrementAndGet();
        long before = -1;
        while (progress.get() != before && !spinners.isEmpty() && !hasFailed.getAsBoolean()) {
            before = progress.get();
            those(Spinner::isGivingWay).forEach(this::giveTurn);
            for (Spinner spinner : those(Spinner::isGivingWay)) {
                if (progress.get() == before) {
                    goRoundSlowly(spinner);
                }
            }
        }
    }

    private void giveTurn(Spinner spinner) {
        spinner.endGivingWay();
        rest();
    }

    /** A loop may let another end only for a moment, as by lowering a flag and raising it. So all look after each statement. */
    private void goRoundSlowly(Spinner slow) {
        long before = progress.get();
        slow.stepper.turnOn();
        giveTurn(slow);
        for (int i = 0; i < MOST_SLOW_STATEMENTS && progress.get() == before; i++) {
            those(other -> other != slow && other.isGivingWay()).forEach(this::giveTurn);
            if (!slow.stepper.step()) {
                break;
            }
            rest();
        }
        slow.stepper.turnOff();
        slow.stepper.step();
        rest();
    }

    private void rest() {
        stage.settle();
        phase.incrementAndGet();
    }

    /** Whether these tasks all need a variable to change, which none of them will then do. */
    boolean allNeedChange(List<String> tasks) {
        return tasks.stream().map(spinners::get).allMatch(spinner -> spinner != null && spinner.needsChange());
    }

    List<Spinner> spinning() {
        return those(Spinner::isSpinning);
    }

    List<Spinner> those(Predicate<Spinner> test) {
        return spinners.values().stream().filter(test).toList();
    }
}
