package dev.rmx.lab.internal.explore;

import dev.rmx.lab.internal.sim.OutOfReach;
import dev.rmx.lab.internal.trace.Values;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Words for the result of a search. */
public final class Reports {
    private static final int MOST_ROWS = 24;
    private static final int WIDEST = 400;

    private Reports() {}

    /** Such as "312 of 1,000 schedules fail" or "holds in all 1,284 schedules". */
    public static String summary(Tally tally, Plan plan) {
        String count = count(tally.schedules(), "schedule", "schedules");
        boolean isOnly = tally.isComplete() && tally.schedules() == 1;
        String searched = isOnly ? "its only schedule" : tally.isComplete() ? "all " + count : count;
        String share = isOnly ? "" : String.format(Locale.ROOT, "%,d of ", tally.failures());
        String verdict =
                tally.failures() > 0 ? "fails in " + share : tally.unmet().isEmpty() ? "holds in " : "fails over ";
        String how = plan.method() != Method.EXHAUSTIVE
                ? plan.method() + ", seed " + plan.seed()
                : tally.isComplete()
                        ? "exhaustive"
                        : tally.outOfReach().isEmpty()
                                ? "exhaustive, cut off before the end"
                                : "exhaustive, but not all is within its reach";
        return verdict + searched + " (" + how + ")";
    }

    /** What the search as a whole failed to see, left out or could not control; empty if there is nothing to say. */
    public static String remarks(Tally tally, @Nullable Finding shown) {
        StringBuilder out = new StringBuilder();
        if (tally.failures() == 0) {
            tally.unmet().forEach(name -> out.append("never true in any schedule: " + Values.escape(name) + "\n"));
        }
        if (tally.isComplete()) {
            tally.bounds().forEach(bound -> out.append("not searched in full: " + Values.escape(bound) + "\n"));
        }
        Set<OutOfReach> causes = new LinkedHashSet<>(tally.outOfReach());
        if (shown != null) {
            causes.addAll(shown.verdict().observations().outOfReach());
        }
        return out + outOfReach(causes);
    }

    static String outOfReach(Collection<OutOfReach> causes) {
        return causes.stream()
                .map(cause -> "out of reach: " + Values.escape(cause.toString()) + "\n")
                .collect(Collectors.joining());
    }

    static String count(long number, String one, String many) {
        return String.format(Locale.ROOT, "%,d %s", number, number == 1 ? one : many);
    }

    public static String outcomes(Tally tally) {
        StringBuilder table = new StringBuilder("  schedules  outcome\n");
        long shown = 0;
        for (Tally.Outcome outcome : tally.outcomes().stream().limit(MOST_ROWS).toList()) {
            String text = outcome.text().isEmpty() ? "(no output, notes or labelled results)" : outcome.text();
            String cut = text.length() > WIDEST ? text.substring(0, WIDEST) + "..." : text;
            table.append(String.format(
                    Locale.ROOT,
                    "  %,9d  %s%s\n",
                    outcome.count(),
                    outcome.fails() ? "FAILS: " : "",
                    Values.escape(cut)));
            shown += outcome.count();
        }
        if (shown < tally.schedules()) {
            table.append(String.format(
                    Locale.ROOT,
                    "  %,9d  (rarer outcomes; there were %s%,d in all)\n",
                    tally.schedules() - shown,
                    hasAllOutcomes(tally) ? "" : "more than ",
                    tally.outcomes().size()));
        }
        return table.toString();
    }

    /** False if there were more outcomes than a tally keeps. */
    public static boolean hasAllOutcomes(Tally tally) {
        return tally.outcomes().stream().mapToLong(Tally.Outcome::count).sum() == tally.schedules();
    }
}
