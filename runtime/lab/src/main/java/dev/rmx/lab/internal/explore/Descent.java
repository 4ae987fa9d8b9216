package dev.rmx.lab.internal.explore;

import dev.rmx.lab.internal.explore.ChoicePoint.Decision;
import dev.rmx.lab.internal.explore.Races.Reversal;
import dev.rmx.lab.internal.sim.Channel;
import dev.rmx.lab.internal.sim.Footprint;
import dev.rmx.lab.internal.sim.Node;
import dev.rmx.lab.internal.sim.Strategy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PrimitiveIterator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One run of an {@link Exhaustive} search. It follows a path to the choice that it is to try, and goes on from there
 * with the oldest step that is not asleep. It changes nothing that other runs can see, and notes what it found for later.
 */
final class Descent implements Strategy {
    /** The order of two steps is held in a bit for each pair, which bounds how long the script may go unsettled. */
    private static final int LONGEST_PHASE = 20_000;

    /** A number with more values than this is a random seed in all but name. */
    private static final int WIDEST_PICK = 1 << 16;

    record Taken(Decision step, Footprint footprint) {}

    final @Nullable Decision target;

    /** The points that this run was the first to reach. */
    final List<ChoicePoint> reached = new ArrayList<>();

    /** The steps that it took from its target on. */
    final List<Taken> taken = new ArrayList<>();

    final List<Reversal> reversals = new ArrayList<>();

    /** Whether it only repeated what others cover. */
    boolean isRedundant;

    boolean isTooLong;
    boolean metWidePick;

    private final boolean reduces;
    private final Decision[] path;
    private final Races races = new Races();
    private final IntStream.Builder answers = IntStream.builder();
    private boolean hasDiverged;
    private int depth;
    private @Nullable Decision last;

    /** The step that is running, and the steps of its phase that it could not have gone before. */
    private @Nullable Decision running;

    private BitSet causes = new BitSet();

    /** The step before this one in its phase, unless that was on the way to the target. */
    private @Nullable Taken previous;

    private int stepsTaken;
    private int phaseStart;

    /** @param target null for the first run */
    Descent(@Nullable Decision target, boolean reduces) {
        this.target = target;
        this.reduces = reduces;
        path = new Decision[target == null ? 0 : target.point().depth + 1];
        for (Decision each = target; each != null; each = each.point().previous) {
            path[each.point().depth] = each;
        }
    }

    /** Whether the same choices gave the program other choices than before. */
    boolean hasDiverged() {
        return hasDiverged || (depth < path.length && !isAdrift());
    }

    private boolean isAdrift() {
        return isRedundant || hasDiverged || isTooLong;
    }

    @Override
    public boolean needsExactFootprints() {
        return reduces;
    }

    @Override
    public int choose(List<Channel> choices) {
        int index = isAdrift() ? -1 : decide(choices);
        return answer(index < 0 ? oldest(choices, Map.of()) : index);
    }

    private int decide(List<Channel> choices) {
        int[] enabled = new int[choices.size()];
        Arrays.setAll(enabled, i -> choices.get(i).id());
        if (depth < path.length) {
            hasDiverged = !Arrays.equals(enabled, path[depth].point().enabled);
            running = hasDiverged ? null : path[depth];
        } else {
            ChoicePoint point = ChoicePoint.ofSteps(last, enabled, stillAsleep());
            coverDisabled(point);
            running = extend(point, choices);
        }
        Decision step = running;
        if (step == null) {
            return -1;
        }
        advance(step);
        int index = 0;
        while (enabled[index] != step.value()) {
            index++;
        }
        causes = new BitSet();
        choices.get(index).forEachPredecessor(choice -> {
            if (choice >= phaseStart) {
                causes.set(choice - phaseStart);
            }
        });
        return index;
    }

    private Map<Integer, Footprint> stillAsleep() {
        Map<Integer, Footprint> asleep = new HashMap<>(4);
        Taken before = previous;
        if (reduces && before != null) {
            before.step().asleep().forEach((step, footprint) -> {
                if (!footprint.conflictsWith(before.footprint())) {
                    asleep.put(step, footprint);
                }
            });
        }
        return asleep;
    }

    private @Nullable Decision extend(ChoicePoint point, List<Channel> choices) {
        int first = oldest(choices, point.asleep);
        isRedundant = first < 0;
        if (isRedundant) {
            return null;
        }
        point.coverOneOf(choices.get(first).id());
        for (Channel channel : choices) {
            // A step that no schedule needs never shows itself in a race.
            if (!reduces || channel.isOptional()) {
                point.coverOneOf(channel.id());
            }
        }
        reached.add(point);
        return point.takeUntried();
    }

    /** Oldest first is fair, so the first schedule ends if any does. Optional steps come last. */
    private static int oldest(List<Channel> choices, Map<Integer, Footprint> asleep) {
        int best = -1;
        for (int i = 0; i < choices.size(); i++) {
            Channel channel = choices.get(i);
            boolean isBetter = best < 0
                    || (!channel.isOptional()
                            && channel.sentAt() < choices.get(best).sentAt());
            if (isBetter && (asleep.isEmpty() || !asleep.containsKey(channel.id()))) {
                best = i;
            }
        }
        return best;
    }

    /** A step that the previous one has made impossible will not be there to race with it. */
    private void coverDisabled(@Nullable ChoicePoint next) {
        Taken before = previous;
        if (before == null) {
            return;
        }
        ChoicePoint point = before.step().point();
        for (int i = 0; i < point.enabled.length; i++) {
            int step = point.enabled[i];
            boolean stays = next != null && ((i < next.enabled.length && next.enabled[i] == step) || next.offers(step));
            if (!stays && step != before.step().value()) {
                reversals.add(new Reversal(point, new int[] {step}));
            }
        }
    }

    @Override
    public int pick(Node chooser, int bound) {
        metWidePick |= bound > WIDEST_PICK;
        if (isAdrift() || bound > WIDEST_PICK) {
            return answer(0);
        }
        if (depth < path.length) {
            hasDiverged = path[depth].point().bound != bound;
            return answer(hasDiverged ? 0 : advance(path[depth]));
        }
        ChoicePoint point = ChoicePoint.ofNumbers(last, bound, running);
        reached.add(point);
        return answer(advance(point.takeUntried()));
    }

    @Override
    public int sample(Node chooser, int bound) {
        return answer(0);
    }

    private int advance(Decision decision) {
        last = decision;
        depth++;
        return decision.value();
    }

    @Override
    public void stepped(Footprint footprint) {
        Decision step = running;
        running = null;
        stepsTaken++;
        if (step == null) {
            return;
        }
        // Only a step that is done can tell whether the run's target was inside it.
        boolean isNew = depth >= path.length;
        previous = isNew ? new Taken(step, footprint.copy()) : null;
        if (previous != null) {
            taken.add(previous);
        }
        isTooLong |= races.size() == LONGEST_PHASE;
        if (reduces && !isTooLong) {
            BitSet raced = races.add(step.point(), step.value(), causes, footprint);
            // A fault or a jump that conflicts with everything is tried everywhere anyway.
            if (isNew && !(step.value() < 0 && footprint.isGlobal())) {
                raced.stream().forEach(earlier -> races.reverse(earlier, reversals));
            }
        }
    }

    @Override
    public void settled() {
        if (!isAdrift()) {
            coverDisabled(null);
        }
        previous = null;
        phaseStart = stepsTaken;
        races.clear();
    }

    private int answer(int value) {
        answers.add(value);
        return value;
    }

    /** Call once, when the run is over. Returns a maker of strategies that take the same schedule. */
    Supplier<Strategy> finish() {
        settled();
        int[] given = answers.build().toArray();
        return () -> new Repeat(Arrays.stream(given).iterator());
    }

    private record Repeat(PrimitiveIterator.OfInt answers) implements Strategy {
        @Override
        public int choose(List<Channel> choices) {
            return next(choices.size());
        }

        @Override
        public int pick(Node chooser, int bound) {
            return next(bound);
        }

        private int next(int bound) {
            return answers.hasNext() ? Math.min(answers.nextInt(), bound - 1) : 0;
        }
    }
}
