package dev.rmx.oracle;

import dev.rmx.lab.internal.explore.Method;
import dev.rmx.lab.internal.explore.Plan;
import dev.rmx.lab.internal.explore.Search;
import dev.rmx.lab.internal.sim.Verdict;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;

/** Every outcome of a run on real threads must be one that the search has. */
final class AkkaOracle extends Oracle {
    static final String SEEN = "outcomes seen on real threads";

    private static final int BATCH = 100;
    private static final int MOST_BATCHES = 20;

    private final RealAkka akka;
    private final int runs;
    private final List<String> unreached = new ArrayList<>();
    private long batches;

    AkkaOracle(Search search, RealAkka akka, int runs) {
        super(search);
        this.akka = akka;
        this.runs = runs;
    }

    @Override
    void judge(Subject subject, String name) {
        super.judge(subject.asOnRealThreads(), name);
    }

    @Override
    List<Subject> smaller(Subject subject) {
        return subject.smaller().stream()
                .map(Subject::asOnRealThreads)
                .filter(smaller -> !smaller.equals(subject))
                .toList();
    }

    @Override
    Optional<String> objection(Subject subject, List<Verdict> verdicts) {
        Set<String> claimed = new TreeSet<>();
        verdicts.forEach(verdict -> claimed.add(verdict.outcome()));
        Set<String> seen = new HashSet<>();
        for (int run = 0; run < runs; run++) {
            Optional<String> outcome = subject.runForReal(akka, claimed::contains);
            if (outcome.isPresent() && !claimed.contains(outcome.get())) {
                return Optional.of(missed("real Akka", outcome.get(), claimed));
            }
            outcome.ifPresent(seen::add);
            count("real runs", outcome.isPresent() ? 1 : 0);
        }
        count(SEEN, seen.size());
        return Optional.empty();
    }

    /** Sampling can show that the search has an outcome, though never that it lacks one. */
    @Override
    void onIncomplete(Subject subject) {
        Set<String> sampled = new HashSet<>();
        Set<String> seen = new HashSet<>();
        Predicate<String> isSampled = outcome -> {
            if (!seen.add(outcome)) {
                return sampled.contains(outcome);
            }
            for (int batch = 0; batch < MOST_BATCHES && !sampled.contains(outcome); batch++) {
                Plan plan = new Plan(Method.MIX, ++batches, BATCH, null, subject.rules(), false);
                verdicts(search.explore(subject.simulated(), plan, count -> {}))
                        .forEach(verdict -> sampled.add(verdict.outcome()));
            }
            return sampled.contains(outcome);
        };
        countParts(subject);
        for (int run = 0; run < runs / 2; run++) {
            Optional<String> outcome = subject.runForReal(akka, isSampled);
            if (outcome.isPresent() && !isSampled.test(outcome.get())) {
                count("programs with a real outcome that sampling did not reach", 1);
                unreached.add(subject + "\n  " + outcome.get());
                return;
            }
            count("real runs", outcome.isPresent() ? 1 : 0);
        }
    }

    /** Programs too large to search to the end, each with a real outcome that may be rare or may be missing. */
    List<String> unreached() {
        return unreached;
    }
}
