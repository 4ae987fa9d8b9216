package dev.rmx.lab.internal.explore;

import dev.rmx.lab.internal.schedule.Follower;
import dev.rmx.lab.internal.schedule.Recording;
import dev.rmx.lab.internal.schedule.Step;
import dev.rmx.lab.internal.sim.Verdict;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Makes a failing schedule easier to read. It cuts the schedule into turns, each one owner's unbroken steps, and tries
 * to join two turns of the same owner; a try is kept if the program fails in the same way with fewer switches.
 */
final class Shrinker {
    private static final long STEP_BUDGET = 400_000;

    private record Turn(String owner, int from, int to) {}

    private final Runner runner;
    private final Verdict.Failure failure;
    private Recording best;
    private long spent;

    private Shrinker(Runner runner, Recording failing, Verdict.Failure failure) {
        this.runner = runner;
        this.best = failing;
        this.failure = failure;
    }

    static Recording shrink(Runner runner, Recording failing, Verdict.Failure failure) {
        Shrinker shrinker = new Shrinker(runner, failing, failure);
        while (shrinker.improve()) {
            // Joining two turns can make others neighbours.
        }
        return shrinker.best;
    }

    static Follower following(List<Step> order) {
        return new Follower(order, Follower.Unlisted.WHEN_NEEDED, Map.of());
    }

    private boolean improve() {
        boolean improved = false;
        List<Turn> turns = turns();
        for (int i = 0; i < turns.size() && spent < STEP_BUDGET; i++) {
            Turn first = turns.get(i);
            Optional<Turn> again = turns.stream()
                    .skip(i + 1)
                    .filter(turn -> turn.owner().equals(first.owner()))
                    .findFirst();
            if (again.isPresent()
                    && (attempt(gathered(first))
                            || attempt(joined(first, again.get(), true))
                            || attempt(joined(first, again.get(), false)))) {
                improved = true;
                turns = turns();
                i = Math.max(-1, i - 2);
            }
        }
        return improved;
    }

    /** All the owner's later steps, moved up behind this turn. */
    private List<Step> gathered(Turn turn) {
        List<Step> order = new ArrayList<>(best.steps().subList(0, turn.to()));
        List<Step> others = new ArrayList<>();
        for (int i = turn.to(); i < best.steps().size(); i++) {
            (best.owners().get(i).equals(turn.owner()) ? order : others)
                    .add(best.steps().get(i));
        }
        order.addAll(others);
        return order;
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
        Recording tried = new Recording(following(order));
        Verdict.Failure now = runner.run(tried).failure();
        spent += tried.steps().size() + 20;
        boolean better = now != null && isSameKind(now) && tried.switches() < best.switches();
        if (better) {
            best = tried;
        }
        return better;
    }

    private boolean isSameKind(Verdict.Failure other) {
        return other.place().equals(failure.place()) && heading(other).equals(heading(failure));
    }

    private static String heading(Verdict.Failure of) {
        return of.problem().split("[:\n]", 2)[0];
    }

    private List<Turn> turns() {
        List<Turn> turns = new ArrayList<>();
        List<String> owners = best.owners();
        for (int from = 0, to = 1; from < owners.size(); to++) {
            if (to == owners.size() || !owners.get(to).equals(owners.get(from))) {
                turns.add(new Turn(owners.get(from), from, to));
                from = to;
            }
        }
        return turns;
    }
}
