package dev.rmx.lab.internal.explore;

import dev.rmx.lab.internal.sim.Footprint;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The order among the steps of one phase of a run, which lasts until nothing is in flight. Two steps race if they
 * conflict and nothing else puts one before the other. Steps are numbered from the start of the phase.
 */
final class Races {
    /** Some run must go on from {@code point} with one of these steps. */
    @SuppressWarnings("ArrayRecordComponent")
    record Reversal(ChoicePoint point, int[] starters) {}

    /** @param before the steps that must come before this one */
    private record Step(ChoicePoint point, int channel, BitSet before) {}

    /** The last step that changed a resource, and those that have read it since. */
    private static final class Users {
        int writer = -1;
        final BitSet readers = new BitSet(0);
    }

    private final List<Step> steps = new ArrayList<>();
    private final Map<Long, Users> users = new HashMap<>();
    private final Map<Integer, Integer> lastOnChannel = new HashMap<>();
    private int lastGlobal = -1;

    int size() {
        return steps.size();
    }

    void clear() {
        steps.clear();
        users.clear();
        lastOnChannel.clear();
        lastGlobal = -1;
    }

    /**
     * Adds a step, and returns those that it raced with.
     *
     * @param causes the steps that it could not have gone before; it is changed
     */
    BitSet add(ChoicePoint point, int channel, BitSet causes, Footprint footprint) {
        int index = steps.size();
        Integer sameChannel = lastOnChannel.put(channel, index);
        if (sameChannel != null) {
            causes.set(sameChannel);
        }
        BitSet direct = conflicts(index, footprint);
        direct.or(causes);
        BitSet before = new BitSet(index);
        for (int i = direct.length() - 1; i >= 0; i = direct.previousSetBit(i - 1)) {
            if (!before.get(i)) {
                before.or(steps.get(i).before());
            }
        }
        direct.andNot(before);
        before.or(direct);
        steps.add(new Step(point, channel, before));
        direct.andNot(causes);
        return direct;
    }

    private BitSet conflicts(int index, Footprint footprint) {
        BitSet found = new BitSet(index);
        if (footprint.isGlobal()) {
            found.set(Math.max(0, lastGlobal), index);
            lastGlobal = index;
            users.clear();
            return found;
        }
        if (lastGlobal >= 0) {
            found.set(lastGlobal);
        }
        for (int i = 0; i < footprint.size(); i++) {
            Users known = users.computeIfAbsent(footprint.resource(i), unused -> new Users());
            if (known.writer >= 0) {
                found.set(known.writer);
            }
            if (footprint.writes(i)) {
                found.or(known.readers);
                known.readers.clear();
                known.writer = index;
            } else {
                known.readers.set(index);
            }
        }
        found.clear(index);
        return found;
    }

    /** Asks for a schedule that has the last step before this earlier one, which it raced with. */
    void reverse(int earlier, List<Reversal> reversals) {
        ChoicePoint point = steps.get(earlier).point();
        BitSet moved = new BitSet();
        IntStream.Builder found = IntStream.builder();
        for (int i = earlier + 1; i < steps.size(); i++) {
            Step step = steps.get(i);
            if (i == steps.size() - 1 || !step.before().get(earlier)) {
                if (!step.before().intersects(moved) && point.offers(step.channel())) {
                    found.add(step.channel());
                }
                moved.set(i);
            }
        }
        int[] starters = found.build().toArray();
        if (starters.length > 0) {
            reversals.add(new Reversal(point, starters));
        } else {
            for (int any : point.enabled) {
                reversals.add(new Reversal(point, new int[] {any}));
            }
        }
    }
}
