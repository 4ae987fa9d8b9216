package dev.rmx.oracle;

import dev.rmx.lab.internal.explore.Method;
import dev.rmx.lab.internal.explore.Plan;
import dev.rmx.lab.internal.explore.Search;
import dev.rmx.lab.internal.explore.Tally;
import dev.rmx.lab.internal.sim.FaultBudget;
import dev.rmx.lab.internal.sim.Simulation;
import dev.rmx.lab.internal.sim.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Compares the outcomes of the exhaustive search with those that another way of running a program gives. */
abstract class Oracle {
    /** The exhaustive search of a program is cut off after this many schedules. */
    private static final int MOST_REDUCED = 400;

    final Search search;

    private final Map<String, Long> counts = new TreeMap<>();
    private final Map<String, Long> compared = new TreeMap<>();
    private final List<String> disagreements = new ArrayList<>();
    private boolean isShrinking;

    Oracle(Search search) {
        this.search = search;
    }

    /** What is wrong with a search that claims these outcomes and no other. */
    abstract Optional<String> objection(Subject subject, List<Verdict> claimed);

    /** Judges one program. A disagreement is kept, with the smallest program found to have one. */
    void judge(Subject subject, String name) {
        count("programs", 1);
        Optional<String> objection = objection(subject);
        if (objection.isPresent()) {
            isShrinking = true;
            disagreements.add(name + ", shrunk to\n" + shrink(subject, objection.get()));
            isShrinking = false;
        }
    }

    private String shrink(Subject subject, String objection) {
        for (Subject smaller : smaller(subject)) {
            Optional<String> still = objection(smaller);
            if (still.isPresent()) {
                return shrink(smaller, still.get());
            }
        }
        return subject + "\n" + subject.rules() + "\n" + objection;
    }

    List<Subject> smaller(Subject subject) {
        return subject.smaller();
    }

    final Tally exhaust(Subject subject, int mostSchedules) {
        Plan plan = new Plan(Method.EXHAUSTIVE, 1, mostSchedules, null, subject.rules(), false);
        return search.explore(subject.simulated(), plan, count -> {});
    }

    private Optional<String> objection(Subject subject) {
        Tally tally = exhaust(subject, MOST_REDUCED);
        Tally.Outcome failed = tally.firstFailure();
        if (failed != null && subject.mustPass()) {
            return Optional.of(
                    "it is correct, and is blamed: " + failed.verdict().failure());
        } else if (!tally.outOfReach().isEmpty() && subject.mustBeInReach()) {
            return Optional.of("it is called out of reach: " + tally.outOfReach());
        } else if (!tally.isComplete()) {
            count("not searched to the end", 1);
            onIncomplete(subject);
            return Optional.empty();
        }
        count("outcomes of complete searches", tally.outcomes().size());
        countParts(subject);
        return objection(subject, verdicts(tally));
    }

    /** A search that was cut off claims nothing. */
    void onIncomplete(Subject subject) {}

    static List<Verdict> verdicts(Tally tally) {
        return tally.outcomes().stream().map(Tally.Outcome::verdict).toList();
    }

    final void countParts(Subject subject) {
        Simulation.Rules rules = subject.rules();
        Stream<String> settings = Stream.of(
                rules.earlyTimeouts() ? "early timeouts" : "", rules.faults().equals(FaultBudget.NONE) ? "" : "faults");
        Stream.concat(subject.parts(), settings.filter(setting -> !setting.isEmpty()))
                .distinct()
                .forEach(part -> compared.merge(part, isShrinking ? 0L : 1L, Long::sum));
    }

    final void count(String what, long more) {
        counts.merge(what, isShrinking ? 0 : more, Long::sum);
    }

    final Map<String, Long> counts() {
        return counts;
    }

    /** How many of the programs that were compared had each part. */
    final Map<String, Long> compared() {
        return compared;
    }

    final List<String> disagreements() {
        return disagreements;
    }

    static String missed(String how, String outcome, Set<String> claimed) {
        return how + " gives\n  " + outcome + "\nand the search has only\n  " + String.join("\n  ", claimed);
    }
}
