package dev.rmx.lab.internal.explore;

import dev.rmx.lab.internal.schedule.Follower;
import dev.rmx.lab.internal.schedule.Follower.Difference;
import dev.rmx.lab.internal.schedule.Follower.InnerStep;
import dev.rmx.lab.internal.schedule.Follower.Taken;
import dev.rmx.lab.internal.schedule.Follower.Unlisted;
import dev.rmx.lab.internal.schedule.ScheduleFile;
import dev.rmx.lab.internal.schedule.ScheduleFile.Ending;
import dev.rmx.lab.internal.trace.Values;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Runs a saved schedule. While the hints fit the runtime's inner steps, that takes one run. Where they do not, it moves
 * the inner steps that are in doubt, one at a time, and keeps each move that loses no ground, until a run has taken
 * every required step in order and ended as the saved one did. It never reorders the required steps.
 */
public final class Replay {
    private static final int MOST_RUNS_WITHOUT_GAIN = 300;
    private static final int RUNS_FOR_EACH_STEP = 30;
    private static final int CLOSE = 3;
    private static final long STEP_BUDGET = 3_000_000;
    private static final int[] REACHES = {3, 10, 30, Integer.MAX_VALUE};

    /**
     * @param followed how many of the file's lines it got through
     * @param likeness how much of the saved outcome it has, or the largest int if it ended alike
     */
    private record Attempt(
            Finding finding,
            Follower follower,
            Unlisted unlisted,
            Map<InnerStep, Double> moved,
            @Nullable Difference difference,
            int followed,
            int likeness) {
        static final Comparator<Attempt> GROUND =
                Comparator.comparingInt(Attempt::followed).thenComparingInt(Attempt::likeness);

        boolean isRight() {
            return difference == null && likeness == Integer.MAX_VALUE;
        }
    }

    private final Runner runner;
    private final ScheduleFile saved;
    private final SplittableRandom random = new SplittableRandom(1);
    private long spent;
    private @Nullable Attempt last;

    private Replay(Runner runner, ScheduleFile saved) {
        this.runner = runner;
        this.saved = saved;
    }

    /** @throws Divergence if the program no longer takes the saved steps */
    public static Finding of(Runner runner, ScheduleFile saved) {
        Replay replay = new Replay(runner, saved);
        Attempt best = replay.search();
        if (best.difference() != null) {
            throw replay.differs(best.difference());
        }
        Finding finding = best.finding();
        return saved.ending() != null && best.isRight() ? finding.withBystanders(saved.bystanders()) : finding;
    }

    /** The last lines of a replay's report: whether it got where the saved run did. */
    public static String comparison(ScheduleFile saved, Finding now) {
        return Values.escapeLines(comparison(saved.ending(), Ending.of(now.verdict())))
                + Reports.outOfReach(now.verdict().observations().outOfReach());
    }

    private static String comparison(@Nullable Ending then, Ending ending) {
        if (then == null) {
            return "";
        } else if (then.failure().isEmpty() && !ending.failure().isEmpty()) {
            return "The saved run passed.\n";
        } else if (!then.hasSameFailure(ending)) {
            return "The saved failure did not happen: " + then.failure() + "\n";
        } else if (!then.outcome().equals(ending.outcome())) {
            return "The outcome differs.\n  saved: " + then.outcome() + "\n  now:   " + ending.outcome() + "\n";
        }
        return then.failure().isEmpty() ? "This is the saved outcome.\n" : "This is the saved failure.\n";
    }

    private Attempt search() {
        Attempt exact = saved.ending() == null ? null : attempt(Unlisted.WHEN_NEEDED, Map.of());
        if (exact != null && (exact.isRight() || movable(exact).isEmpty())) {
            return exact;
        }
        Attempt latest = attempt(Unlisted.AT_ONCE, Map.of());
        Attempt best = exact != null && Attempt.GROUND.compare(exact, latest) >= 0 ? exact : latest;
        for (int idle = 0; !best.isRight() && idle < MOST_RUNS_WITHOUT_GAIN && spent < STEP_BUDGET; idle++) {
            List<Taken> movable = movable(latest);
            if (idle >= RUNS_FOR_EACH_STEP * movable.size()) {
                break;
            }
            Attempt tried = attempt(Unlisted.AT_ONCE, moveOne(latest, movable));
            if (Attempt.GROUND.compare(tried, latest) >= 0) {
                latest = tried;
            }
            if (Attempt.GROUND.compare(tried, best) > 0) {
                best = tried;
                idle = 0;
            }
        }
        // Whatever the program keeps or prints, the last run is the one reported.
        return best == last ? best : attempt(best.unlisted(), best.moved());
    }

    /**
     * The inner steps whose place the file leaves open. With no sign that the run went wrong, that is only those close
     * to a hint that did not fit, so that a run which passed is not searched for some other failure.
     */
    private List<Taken> movable(Attempt attempt) {
        // The command line saved only runs that failed.
        boolean wentWrong = attempt.difference() != null
                || saved.ending() != null
                || !saved.source().isEmpty();
        return attempt.follower().innerSteps().stream()
                .filter(taken -> taken.position() <= attempt.followed())
                .filter(taken -> wentWrong
                        ? !taken.wasListed()
                                || attempt.follower()
                                        .isDoubtful(taken, saved.steps().size())
                        : attempt.follower().isDoubtful(taken, CLOSE))
                .toList();
    }

    private Map<InnerStep, Double> moveOne(Attempt attempt, List<Taken> movable) {
        // What goes wrong at one line is most often due to a step shortly before it.
        int among = attempt.difference() == null ? movable.size() : Math.min(movable.size(), reach());
        Taken taken = movable.get(movable.size() - 1 - random.nextInt(among));
        double span = Math.min(reach(), saved.steps().size() - taken.position() + 1);
        Map<InnerStep, Double> moved = new HashMap<>(attempt.moved());
        moved.put(
                taken.step(), random.nextInt(4) == 0 ? Follower.FIRST : taken.position() + random.nextDouble(-2, span));
        return moved;
    }

    private int reach() {
        return REACHES[random.nextInt(REACHES.length)];
    }

    private Attempt attempt(Unlisted unlisted, Map<InnerStep, Double> moved) {
        Follower follower = new Follower(saved.steps(), unlisted, moved);
        Finding finding = runner.record(follower);
        spent += finding.steps().size();
        Difference difference = follower.finish();
        if (difference != null && isHarmless(difference, follower, finding)) {
            difference = null;
        }
        int followed = difference == null ? Integer.MAX_VALUE : difference.position();
        last = new Attempt(
                finding, follower, unlisted, moved, difference, followed, likeness(Ending.of(finding.verdict())));
        return last;
    }

    private boolean isHarmless(Difference difference, Follower follower, Finding finding) {
        Ending then = saved.ending();
        if (saved.isOnlyABeginning() && difference.position() == saved.steps().size()) {
            return true;
        } else if (then == null
                && follower.hasHurriedATimer()
                && finding.verdict().failure() != null) {
            // Format 1 let the clock pass a timer, so the steps that follow from that timer cannot all be as listed.
            return true;
        }
        return finding.recording().hadFailedAfter(difference.choices())
                && (then == null || then.hasSameFailure(Ending.of(finding.verdict())));
    }

    private int likeness(Ending now) {
        Ending then = saved.ending();
        if (then == null) {
            // Format 1 does not say how its run ended, but a schedule is nearly always saved because it failed.
            return now.failure().isEmpty() ? 0 : Integer.MAX_VALUE;
        }
        int shared = Arrays.mismatch(then.outcome().toCharArray(), now.outcome().toCharArray());
        return shared >= 0 ? shared : Integer.MAX_VALUE - (then.hasSameFailure(now) ? 0 : 1);
    }

    private Divergence differs(Difference difference) {
        int position = difference.position();
        String recorded =
                position < saved.steps().size() ? saved.steps().get(position).toString() : "the schedule has ended";
        return new Divergence("step " + saved.numberOf(position)
                + " differs: the program has changed, or is not deterministic\n  recorded: " + recorded
                + "\n  now:      " + difference.now());
    }
}
