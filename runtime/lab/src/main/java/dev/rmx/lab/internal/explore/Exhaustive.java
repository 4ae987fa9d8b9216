package dev.rmx.lab.internal.explore;

import dev.rmx.lab.internal.sim.Channel;
import dev.rmx.lab.internal.sim.Footprint;
import dev.rmx.lab.internal.sim.Strategy;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Every schedule, less those that only swap steps which share nothing: source-set dynamic partial-order reduction with
 * sleep sets (Abdulla and others, 2014). It is one strategy for many runs; call {@link #next} between them.
 */
final class Exhaustive implements Strategy {
    /** The order of two steps is held in a bit for each pair, which bounds how long the script may go unsettled. */
    private static final int LONGEST_PHASE = 20_000;

    /** A point of choice on the current path. Channels are known by their ids, which a shared prefix keeps the same. */
    private static final class Point {
        final List<Integer> enabled = new ArrayList<>();
        final Set<Integer> toTry = new LinkedHashSet<>();

        /** Choices already covered from here, each with what its step touches. */
        final Map<Integer, Set<Object>> asleep = new HashMap<>();

        int chosen;
        int cause;
        Set<Object> footprint = Set.of();

        /** The earlier steps of its phase that must come before this one. */
        BitSet before = new BitSet();
    }

    private final boolean reduces;
    private final List<Point> path = new ArrayList<>();
    private final Map<Object, Integer> lastUse = new HashMap<>();
    private int depth;
    private int phaseStart;
    private int firstNew;
    private boolean redundant;
    private boolean incomplete;

    Exhaustive(boolean reduces) {
        this.reduces = reduces;
    }

    /** Whether the run just made only repeated what others have covered. */
    boolean wasRedundant() {
        return redundant;
    }

    /** Whether some part of the search had to be left out. */
    boolean isIncomplete() {
        return incomplete;
    }

    /** Backtracks to the next schedule; false if there is none. */
    boolean next() {
        depth = 0;
        phaseStart = 0;
        redundant = false;
        lastUse.clear();
        while (!path.isEmpty()) {
            Point last = path.get(path.size() - 1);
            last.asleep.put(last.chosen, last.footprint);
            for (int candidate : last.toTry) {
                if (!last.asleep.containsKey(candidate)) {
                    last.chosen = candidate;
                    firstNew = path.size() - 1;
                    return true;
                }
            }
            path.remove(path.size() - 1);
        }
        return false;
    }

    @Override
    public int choose(List<Channel> choices) {
        if (!redundant && depth == path.size()) {
            extend(choices);
        }
        if (redundant) {
            return 0;
        }
        Point point = path.get(depth);
        for (int i = 0; i < choices.size(); i++) {
            if (choices.get(i).id() == point.chosen) {
                point.cause = choices.get(i).cause();
                return i;
            }
        }
        throw new Divergence("step " + (depth + 1)
                + " differs from an earlier run with the same choices, so the program is not deterministic");
    }

    private void extend(List<Channel> choices) {
        Point point = new Point();
        if (reduces && depth > phaseStart) {
            Point previous = path.get(depth - 1);
            previous.asleep.forEach((channel, footprint) -> {
                if (previous.chosen >= 0 && channel >= 0 && Collections.disjoint(footprint, previous.footprint)) {
                    point.asleep.put(channel, footprint);
                }
            });
        }
        Channel oldest = null;
        for (Channel channel : choices) {
            point.enabled.add(channel.id());
            if (!reduces || channel.isEarlyTimeout()) {
                point.toTry.add(channel.id());
            }
            // Oldest first is fair, so the first schedule ends if any does.
            boolean isBetter = oldest == null || (!channel.isEarlyTimeout() && channel.sentAt() < oldest.sentAt());
            if (isBetter && !point.asleep.containsKey(channel.id())) {
                oldest = channel;
            }
        }
        if (oldest == null) {
            redundant = true;
        } else {
            point.chosen = oldest.id();
            point.toTry.add(oldest.id());
            path.add(point);
        }
    }

    @Override
    public void stepped(Footprint touched) {
        if (redundant) {
            return;
        }
        Point step = path.get(depth);
        if (depth - phaseStart >= LONGEST_PHASE) {
            incomplete = true;
        } else if (reduces) {
            step.footprint = IntStream.range(0, touched.size())
                    .<Object>mapToObj(touched::resource)
                    .collect(Collectors.toSet());
            order(step);
        }
        depth++;
    }

    @Override
    public void settled() {
        phaseStart = depth;
        lastUse.clear();
    }

    private void order(Point step) {
        Set<Integer> direct = new TreeSet<>();
        for (Object resource : step.footprint) {
            Integer last = lastUse.put(resource, depth);
            if (last != null) {
                direct.add(last);
            }
        }
        // A jump of the clock is ordered against every other step.
        Integer jump = step.chosen < 0 ? lastUse.put(this, depth) : lastUse.get(this);
        if (jump != null) {
            direct.add(jump);
        }
        if (step.chosen < 0) {
            IntStream.range(phaseStart, depth).forEach(direct::add);
        }
        if (step.cause >= phaseStart) {
            direct.add(step.cause);
        }
        BitSet indirect = new BitSet();
        direct.forEach(earlier -> indirect.or(path.get(earlier).before));
        step.before = (BitSet) indirect.clone();
        direct.forEach(earlier -> step.before.set(earlier - phaseStart));
        for (int earlier : direct) {
            boolean races = !indirect.get(earlier - phaseStart)
                    && earlier != step.cause
                    && path.get(earlier).chosen != step.chosen;
            if (races && depth >= firstNew && step.chosen >= 0) {
                reverse(earlier);
            }
        }
    }

    /** Makes sure that some schedule has the current step before the earlier one that it raced with. */
    private void reverse(int earlier) {
        Point point = path.get(earlier);
        BitSet moved = new BitSet();
        List<Integer> starters = new ArrayList<>();
        for (int i = earlier + 1; i <= depth; i++) {
            Point step = path.get(i);
            if (i == depth || !step.before.get(earlier - phaseStart)) {
                if (!step.before.intersects(moved) && point.enabled.contains(step.chosen)) {
                    starters.add(step.chosen);
                }
                moved.set(i - phaseStart);
            }
        }
        if (starters.isEmpty()) {
            point.toTry.addAll(point.enabled);
        } else if (Collections.disjoint(starters, point.toTry)) {
            point.toTry.add(starters.get(0));
        }
    }
}
