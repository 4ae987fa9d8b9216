package dev.rmx.lab.internal.explore;

import java.util.Locale;

/** Words for the result of a search. */
public final class Reports {
    private static final int MOST_ROWS = 24;
    private static final int WIDEST = 400;

    private Reports() {}

    /** Such as "312 of 1,000 schedules fail" or "holds in all 1,284 schedules". */
    public static String summary(Tally tally, Plan plan) {
        String count =
                String.format(Locale.ROOT, "%,d schedule%s", tally.schedules(), tally.schedules() == 1 ? "" : "s");
        String searched = !tally.isComplete() ? count : tally.schedules() == 1 ? "its only schedule" : "all " + count;
        String verdict =
                tally.failures() == 0 ? "holds in " : String.format(Locale.ROOT, "fails in %,d of ", tally.failures());
        String how = plan.method() != Method.EXHAUSTIVE
                ? plan.method() + ", seed " + plan.seed()
                : tally.isComplete() ? "exhaustive" : "exhaustive, cut off before the end";
        return verdict + searched + " (" + how + ")";
    }

    public static String outcomes(Tally tally) {
        StringBuilder table = new StringBuilder("  schedules  outcome\n");
        long shown = 0;
        for (Tally.Outcome outcome : tally.outcomes().stream().limit(MOST_ROWS).toList()) {
            String text = outcome.text().isEmpty() ? "(no output, notes or labelled results)" : outcome.text();
            String cut = text.length() > WIDEST ? text.substring(0, WIDEST) + "..." : text;
            table.append(String.format(
                    Locale.ROOT, "  %,9d  %s%s\n", outcome.count(), outcome.fails() ? "FAILS: " : "", cut));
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
