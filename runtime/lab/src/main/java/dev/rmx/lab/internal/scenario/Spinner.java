package dev.rmx.lab.internal.scenario;

import static java.util.Objects.requireNonNull;

import dev.rmx.lab.internal.scenario.expression.Condition;
import dev.rmx.lab.internal.scenario.source.SourceLine;
import dev.rmx.lab.internal.scenario.source.StatementFailure;
import dev.rmx.lab.internal.scenario.variable.Access;
import dev.rmx.lab.internal.scenario.variable.AccessLog;
import dev.rmx.nucleus.Answer;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Task;
import dev.rmx.nucleus.internal.object.Notice;
import java.util.ArrayDeque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one task's {@code while} loops fair.
 *
 * <p>After a round with no effect, the task waits until a variable that it read has changed. Such a round can be cut out
 * of any schedule and leave a schedule, so no outcome is lost. A loop that has effects, but whose condition keeps seeing
 * the same values at one instant, gives way to all other tasks every few rounds. That does bound the search, which says so.
 */
final class Spinner {
    /** Sends the task round its loop again. */
    record GoOn(Step.While loop) implements Notice {}

    private enum State {
        RUNNING,
        AWAITING_CHANGE,
        GIVING_WAY
    }

    private static final class Loop {
        final Step.While step;
        Round round;

        @Nullable
        Round previous;

        Round.Effect previousEffect = Round.Effect.LASTING;
        List<Evaluation.Input> seen = List.of();
        boolean seesTheSame;

        /** Rounds in a row in which no time passed and the condition saw the same. */
        int busyRounds;

        int givesWayAt;
        int extraRounds = -1;

        Loop(Step.While step, Round round) {
            this.step = step;
            this.round = round;
        }
    }

    // Saved schedules hold the steps that these counts give, so they must stay as they are.
    private static final int UNDONE_ROUNDS = 2;
    private static final int LASTING_ROUNDS = 16;

    /** Sampled schedules let a loop go on for longer, by one of these. */
    private static final List<Integer> EXTRA_ROUNDS = List.of(0, 4, 16, 128);

    final Stepper stepper;

    private final Run run;
    private final Task task;
    private final Locals locals;
    private final ArrayDeque<Loop> loops = new ArrayDeque<>(2);
    private final ArrayDeque<AccessLog> toRepeat = new ArrayDeque<>(2);
    private volatile State state = State.RUNNING;
    private volatile Step.@Nullable WaitUntil waitsUntil;

    Spinner(Run run, Task task, Locals locals) {
        this.run = run;
        this.task = task;
        this.locals = locals;
        stepper = new Stepper(task);
    }

    String name() {
        return task.name();
    }

    boolean isInLoop() {
        return !loops.isEmpty();
    }

    /** The task is about to test this loop's condition. If it may not yet, a {@link GoOn} will tell it when. */
    synchronized boolean mayGoRound(Step.While step) {
        Loop loop = loops.peek();
        if (loop == null || loop.step != step) {
            loops.push(new Loop(step, newRound()));
            run.spinners().add(this);
            return true;
        }
        Round round = loop.round;
        stepper.turnOff();
        Round.Effect effect = round.effect(locals);
        loop.previous = round;
        loop.previousEffect = effect;
        loop.round = newRound();
        boolean isInstant = round.startNanos == loop.round.startNanos;
        if (isInstant && effect == Round.Effect.NONE) {
            state = State.AWAITING_CHANGE;
            state = run.memory().awaitChange(this, round.entries(), () -> goOn(step)) ? state : State.RUNNING;
        } else if (isInstant && loop.seesTheSame && (effect == Round.Effect.UNDONE || !round.accesses.isEmpty())) {
            countBusyRound(loop, round, effect);
        } else {
            loop.busyRounds = 0;
            loop.givesWayAt = 0;
            run.spinners().countProgress();
        }
        return state == State.RUNNING;
    }

    private void countBusyRound(Loop loop, Round round, Round.Effect effect) {
        loop.busyRounds++;
        if (effect == Round.Effect.LASTING) {
            run.spinners().countBusyRound(loop.busyRounds, round.consumed());
        }
        int rounds = effect == Round.Effect.LASTING ? LASTING_ROUNDS : UNDONE_ROUNDS;
        if (loop.busyRounds < loop.givesWayAt + rounds) {
            return;
        }
        if (loop.extraRounds < 0) {
            String bound = "the loop at " + loop.step.line().place() + " gives way to the other tasks after "
                    + (rounds + 1) + " rounds in a row";
            loop.extraRounds = EXTRA_ROUNDS.get(run.stage().sample(EXTRA_ROUNDS.size(), bound));
        }
        if (loop.busyRounds >= rounds + loop.extraRounds) {
            loop.givesWayAt = loop.busyRounds;
            state = State.GIVING_WAY;
        }
    }

    private Round newRound() {
        return new Round(run.stage().nanos(), run.spinners().phase(), locals);
    }

    private void goOn(Step.While loop) {
        task.ref().tell(new GoOn(loop));
    }

    /** For the script, once all the others have had their turn. */
    void endGivingWay() {
        if (state == State.GIVING_WAY) {
            state = State.RUNNING;
            goOn(loops.element().step);
        }
    }

    /**
     * A task that really spun could have been anywhere in its round when the change came, with old values already read.
     * While others run, the search gets there by delaying the round. Across a rest it cannot, so the place is chosen.
     */
    synchronized void onGoingOn() {
        Loop loop = loops.element();
        Round last = requireNonNull(loop.previous);
        if (state == State.AWAITING_CHANGE && last.phase != run.spinners().phase() && last.accesses.size() > 1) {
            toRepeat.addAll(last.accesses.subList(0, run.stage().choose(last.accesses.size())));
        }
        state = State.RUNNING;
        loop.round = newRound();
    }

    /** Does this access with the values of the round before, if it counts as made before they changed. */
    @Nullable
    AccessLog repeatEarlier(Access access) {
        AccessLog earlier = toRepeat.poll();
        if (earlier != null) {
            access.applyTo(earlier.asItWas());
            loops.forEach(loop -> loop.round.onAccess(earlier));
        }
        return earlier;
    }

    synchronized void onTested(boolean holds, List<Evaluation.Input> seen) {
        if (holds) {
            Loop loop = loops.element();
            // After a round that was undone, variables can differ only by what others do, which is their progress.
            boolean byOthers = loop.previousEffect == Round.Effect.UNDONE;
            loop.seesTheSame =
                    loop.previous != null && (byOthers ? own(seen).equals(own(loop.seen)) : seen.equals(loop.seen));
            loop.seen = seen;
        } else {
            loops.pop();
        }
    }

    private static List<Evaluation.Input> own(List<Evaluation.Input> seen) {
        return seen.stream().filter(input -> !input.isVariable()).toList();
    }

    void onCall(Call<?> call, Answer<?> answer) {
        for (Loop loop : loops) {
            if (answer.value() instanceof AccessLog log) {
                loop.round.onAccess(log);
            } else {
                loop.round.onCall(call, answer.isOk());
            }
        }
    }

    void onLastingEffect() {
        loops.forEach(loop -> loop.round.onLastingEffect());
    }

    void waitsUntil(Step.@Nullable WaitUntil step) {
        waitsUntil = step;
        run.spinners().add(this);
    }

    void end() {
        run.memory().withdraw(this);
        run.spinners().remove(this);
        run.spinners().countProgress();
    }

    boolean isGivingWay() {
        return state == State.GIVING_WAY;
    }

    /** Whether it would be going round with no time passing, were it not held back. */
    boolean isHeldBack() {
        return state != State.RUNNING;
    }

    /** Whether its loop is getting nowhere. */
    synchronized boolean isSpinning() {
        return isHeldBack() || (waitsUntil == null && isInLoop() && loops.element().seesTheSame);
    }

    boolean isWaitingUntil() {
        return waitsUntil != null;
    }

    /** Whether only a change to a variable can get it any further, however much time passes. Ask only at rest. */
    synchronized boolean needsChange() {
        return isWaitingUntil()
                || state == State.AWAITING_CHANGE
                || loops.stream()
                        .anyMatch(loop -> loop.previousEffect == Round.Effect.NONE
                                && run.memory()
                                        .isUnchanged(
                                                requireNonNull(loop.previous).entries()));
    }

    synchronized boolean hasLastingEffects() {
        return isGivingWay() && loops.element().previousEffect == Round.Effect.LASTING;
    }

    synchronized SourceLine line() {
        return loops.element().step.line();
    }

    /** Such as "ann spins on flag == 1 at line 7 (flag = 1)". */
    synchronized String describe() {
        Step.WaitUntil wait = waitsUntil;
        if (wait != null) {
            Evaluation values = new Evaluation(run.objects(), locals, run.memory()::peek);
            return describe("waits until", wait.condition(), wait.line(), seenBy(wait.condition(), values));
        }
        Loop loop = loops.element();
        return describe("spins on", loop.step.condition(), loop.step.line(), loop.seen);
    }

    private static List<Evaluation.Input> seenBy(Condition condition, Evaluation values) {
        try {
            condition.holds(values);
            return values.inputs();
        } catch (StatementFailure hasNoValue) {
            return values.inputs();
        }
    }

    private String describe(String verb, Condition condition, SourceLine line, List<Evaluation.Input> seen) {
        return name() + " " + verb + " " + condition.source() + " at line " + line.number()
                + (seen.isEmpty() ? "" : " (" + Evaluation.describe(seen) + ")");
    }
}
