package dev.rmx.lab.internal.explore;

import dev.rmx.lab.internal.schedule.Follower;
import dev.rmx.lab.internal.schedule.Recording;
import dev.rmx.lab.internal.schedule.Step;
import dev.rmx.lab.internal.schedule.Step.Category;
import dev.rmx.lab.internal.sim.Strategy;
import dev.rmx.lab.internal.sim.Verdict;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Makes a failing schedule easier to read. It tries it without each fault, with each choice smaller, with each task's
 * or actor's steps put off, and with two turns of one owner joined, a turn being one owner's unbroken steps. A try is
 * kept if the program fails in the same way and the schedule is {@link #SIMPLER}.
 */
final class Shrinker {
    static final long STEP_BUDGET = 400_000;

    private static final int SAMPLES = 400;

    /** What starting a run costs, in steps. */
    private static final int RUN_COST = 200;

    private static final Comparator<Recording> SIMPLER = Comparator.comparingLong(Recording::faults)
            .thenComparingInt(Recording::deliveries)
            .thenComparingInt(Recording::switches)
            .thenComparingLong(run -> run.steps().stream()
                    .filter(step -> step.category() == Category.DISTURBANCE)
                    .count())
            .thenComparingLong(run -> run.steps().stream()
                    .filter(step -> step.category() == Category.CHOICE)
                    .mapToLong(Step::number)
                    .sum());

    /** Up to the place where an exception was thrown, or else the first words. */
    private static final Pattern KIND = Pattern.compile("[^\n]*?\\([^() ]+:-?\\d+\\)|[^:\n]*");

    private record Turn(String owner, int from, int to) {}

    private final Runner runner;
    private Verdict.Failure failure;
    private Recording best;
    private long spent;

    Shrinker(Runner runner, Recording failing, Verdict.Failure failure) {
        this.runner = runner;
        this.best = failing;
        this.failure = failure;
    }

    static Follower following(List<Step> order) {
        return new Follower(order, Follower.Unlisted.WHEN_NEEDED, Map.of());
    }

    Recording shrink() {
        removeDisturbances();
        if (best.faults() > 0) {
            seekFewerFaults();
            spent = 0;
        }
        // One gain can open the way to another.
        for (Recording before = null; before != best; ) {
            before = best;
            removeDisturbances();
            lowerChoices();
            putOffSteps();
            joinTurns();
        }
        return best;
    }

    /** The tasks and actors that the failure does not name, and that may run first or last and leave it as it is. */
    Set<String> bystanders() {
        spent = 0;
        Set<String> bystanders = new TreeSet<>();
        for (String owner : new LinkedHashSet<>(best.owners())) {
            boolean isNamed = Pattern.compile("(?<![\\w/])" + Pattern.quote(owner) + "(?![\\w/])")
                    .matcher(failure.problem())
                    .find();
            if (!isNamed && failsAlike(moved(owner, 0, true)) && failsAlike(moved(owner, 0, false))) {
                bystanders.add(owner);
            }
        }
        return bystanders;
    }

    private boolean failsAlike(List<Step> order) {
        return spent < STEP_BUDGET && failure.equals(run(new Recording(following(order))));
    }

    private void removeDisturbances() {
        for (int i = best.steps().size() - 1;
                i >= 0;
                i = Math.min(i, best.steps().size()) - 1) {
            if (best.steps().get(i).category() == Category.DISTURBANCE) {
                remove(i);
            }
        }
    }

    /** Without a drop its message is delivered, and without a duplicate one delivery goes, so later faults hit the same messages. */
    private void remove(int position) {
        List<Step> without = new ArrayList<>(best.steps());
        Step delivery = without.remove(position).delivery();
        if (attempt(without) || delivery == null) {
            return;
        }
        List<Step> delivered = new ArrayList<>(without);
        delivered.add(position, delivery);
        int copy = without.subList(position, without.size()).indexOf(delivery);
        if (!attempt(delivered) && copy >= 0) {
            without.remove(position + copy);
            attempt(without);
        }
    }

    /** Faults that are each needed here may be more than some other schedule needs, so it samples some with fewer. */
    private void seekFewerFaults() {
        Lengths lengths = lengths();
        for (int i = 0; i < SAMPLES && best.faults() > 0; i++) {
            attempt(sample(i, lengths, best.faults() - 1));
        }
    }

    /** A shrinker for the same failure in an order that one JVM produces, or null if it finds none. */
    @Nullable
    Shrinker inCausalOrder() {
        Runner causal = new Runner(
                runner.simulation(), runner.program(), runner.rules().withCausalOrder(true), runner.deadlocks());
        Lengths lengths = lengths();
        spent = 0;
        for (int i = 0; i < SAMPLES && spent < STEP_BUDGET; i++) {
            Recording tried = new Recording(i == 0 ? following(best.steps()) : sample(i, lengths, best.faults()));
            Verdict.Failure now = causal.run(tried).failure();
            spent += tried.steps().size() + RUN_COST;
            if (now != null && isSameKind(now, failure)) {
                return new Shrinker(causal, tried, now);
            }
        }
        return null;
    }

    private Lengths lengths() {
        Lengths lengths = new Lengths();
        run(new Recording(lengths.measure(following(best.steps()))));
        return lengths;
    }

    private static Strategy sample(int number, Lengths lengths, long mostFaults) {
        Strategy order = Method.MIX.sample(1, number, lengths.choices());
        return new FaultLimit(new FaultSampling(order, number, lengths), mostFaults);
    }

    /** Tries 0, and then halves the gap between a value that passes and one that fails. */
    private void lowerChoices() {
        for (int i = 0; i < best.steps().size(); i++) {
            int passes = -1;
            while (i < best.steps().size()
                    && best.steps().get(i).category() == Category.CHOICE
                    && best.steps().get(i).number() > passes + 1) {
                Step choice = best.steps().get(i);
                int value = passes < 0 ? 0 : passes + (choice.number() - passes) / 2;
                List<Step> order = new ArrayList<>(best.steps());
                order.set(i, choice.withNumber(value));
                if (!attempt(order)) {
                    passes = value;
                }
            }
        }
    }

    /** What is put off until after the failure is no longer part of its story. */
    private void putOffSteps() {
        int lastPhase = best.phaseStarts().stream()
                .filter(start -> start < best.countedSteps())
                .reduce(0, Math::max);
        List<Turn> turns = turns();
        for (int i = 0; i < turns.size() && spent < STEP_BUDGET; i++) {
            Turn turn = turns.get(i);
            if (turn.from() >= lastPhase && attempt(moved(turn.owner(), turn.from(), true))) {
                turns = turns();
                i--;
            }
        }
    }

    /** The owner's steps from this one on, each as late or as early in its phase as it can be. */
    private List<Step> moved(String owner, int from, boolean late) {
        List<Step> order = new ArrayList<>(best.steps().subList(0, from));
        List<Step> later = new ArrayList<>();
        for (int i = from; i < best.steps().size(); i++) {
            if (Collections.binarySearch(best.phaseStarts(), i) >= 0) {
                order.addAll(later);
                later.clear();
            }
            (best.owners().get(i).equals(owner) == late ? later : order)
                    .add(best.steps().get(i));
        }
        order.addAll(later);
        return order;
    }

    private void joinTurns() {
        List<Turn> turns = turns();
        for (int i = 0; i < turns.size() && spent < STEP_BUDGET; i++) {
            Turn first = turns.get(i);
            Optional<Turn> again = turns.stream()
                    .skip(i + 1)
                    .filter(turn -> turn.owner().equals(first.owner()))
                    .findFirst();
            if (again.isPresent()
                    && (attempt(moved(first.owner(), first.to(), false))
                            || attempt(joined(first, again.get(), true))
                            || attempt(joined(first, again.get(), false)))) {
                turns = turns();
                i = Math.max(-1, i - 2);
            }
        }
    }

    private List<Step> joined(Turn first, Turn second, boolean moveSecondUp) {
        List<Step> order = new ArrayList<>(best.steps());
        if (moveSecondUp) {
            Collections.rotate(order.subList(first.to(), second.to()), second.to() - second.from());
        } else {
            Collections.rotate(order.subList(first.from(), second.from()), first.from() - first.to());
        }
        return order;
    }

    private boolean attempt(List<Step> order) {
        return spent < STEP_BUDGET && attempt(following(order));
    }

    private boolean attempt(Strategy strategy) {
        if (spent >= STEP_BUDGET) {
            return false;
        }
        Recording tried = new Recording(strategy);
        Verdict.Failure now = run(tried);
        if (now == null || !isSameKind(now, failure) || SIMPLER.compare(tried, best) >= 0) {
            return false;
        }
        best = tried;
        failure = now;
        return true;
    }

    private Verdict.@Nullable Failure run(Recording recording) {
        Verdict.Failure now = runner.run(recording).failure();
        spent += recording.steps().size() + RUN_COST;
        return now;
    }

    static boolean isSameKind(Verdict.Failure one, Verdict.Failure other) {
        return one.place().equals(other.place()) && kindOf(one).equals(kindOf(other));
    }

    private static String kindOf(Verdict.Failure failure) {
        return KIND.matcher(failure.problem())
                .results()
                .findFirst()
                .orElseThrow()
                .group();
    }

    private List<Turn> turns() {
        List<Turn> turns = new ArrayList<>();
        List<String> owners = best.owners().subList(0, best.countedSteps());
        for (int from = 0, to = 1; from < owners.size(); to++) {
            if (to == owners.size() || !owners.get(to).equals(owners.get(from))) {
                turns.add(new Turn(owners.get(from), from, to));
                from = to;
            }
        }
        return turns;
    }
}
