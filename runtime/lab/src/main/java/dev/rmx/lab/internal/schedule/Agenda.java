package dev.rmx.lab.internal.schedule;

import dev.rmx.lab.internal.schedule.Step.Category;
import dev.rmx.lab.internal.schedule.Step.Label;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The steps of a schedule, and which of them a run has taken. A step is known by its position in the list. */
final class Agenda {
    static final int UNLISTED = -1;

    private static final String ANYONE = "";

    /** The positions of like steps, in order. */
    private final class Positions {
        private int[] all = new int[1];
        private int size;
        private int next;

        void add(int position) {
            all = size < all.length ? all : Arrays.copyOf(all, 2 * size);
            all[size++] = position;
        }

        int first() {
            while (next < size && done.get(all[next])) {
                next++;
            }
            return next < size ? all[next] : UNLISTED;
        }
    }

    private final List<Step> steps;
    private final Map<Label, Positions> byLabel = new HashMap<>();
    private final Map<Label, Positions> fromAnyone = new HashMap<>();
    private final Map<Label, Positions> fromFutures = new HashMap<>();
    private final BitSet done = new BitSet();
    private final Misfits misfits = new Misfits();

    /** The run has gone past every step before this one. */
    private int passed;

    private int nextRequired;

    Agenda(List<Step> steps) {
        this.steps = steps;
        for (int i = 0; i < steps.size(); i++) {
            Step step = steps.get(i);
            add(byLabel, labelOf(step), i);
            if (step.category() == Category.DELIVERY) {
                add(fromAnyone, withoutSender(step), i);
            }
            if (step.category() == Category.DELIVERY && step.isFromAnyone()) {
                add(fromFutures, withoutSender(step), i);
            }
        }
        findNextRequired();
    }

    private void add(Map<Label, Positions> index, Label label, int position) {
        index.computeIfAbsent(label, unused -> new Positions()).add(position);
    }

    /** One terminal's requests are one sequence, and so are one actor's choices. */
    private static Label labelOf(Step step) {
        return switch (step.category()) {
            case QUEUED, CHOICE ->
                new Label(step.receiver(), ANYONE, step.category().name());
            case DELIVERY, HINT, DISTURBANCE -> step.label();
        };
    }

    private static Label withoutSender(Step step) {
        return new Label(step.receiver(), ANYONE, step.what());
    }

    Step get(int position) {
        return steps.get(position);
    }

    int size() {
        return steps.size();
    }

    /** The position of the first required step that is still to come, or else the size. */
    int nextRequired() {
        return nextRequired;
    }

    boolean isJumpDue() {
        return nextRequired < steps.size() && steps.get(nextRequired).what().equals(Step.JUMP);
    }

    /** The position of the first like step that is still to come. */
    int find(Step step) {
        return first(byLabel, labelOf(step));
    }

    /**
     * The same for a message whose sender is not the one listed, which is no difference if either sender only relays
     * it: who does that is up to Akka and the runtime.
     */
    int findRelayed(Step step, boolean isRelayedNow) {
        return first(isRelayedNow ? fromAnyone : fromFutures, withoutSender(step));
    }

    private static int first(Map<Label, Positions> index, Label label) {
        Positions positions = index.get(label);
        return positions == null ? UNLISTED : positions.first();
    }

    boolean everLists(Step step) {
        return byLabel.containsKey(labelOf(step));
    }

    /** A required step ends the turn of the hints before it, so that too many of them do not shift all the rest. */
    void take(int position) {
        done.set(position);
        if (steps.get(position).isRequired()) {
            passTo(position);
            findNextRequired();
        }
    }

    private void passTo(int position) {
        for (; passed < position; passed++) {
            if (!done.get(passed) && steps.get(passed).category() == Category.HINT) {
                done.set(passed);
                misfits.add(steps.get(passed).receiver(), passed);
            }
        }
    }

    private void findNextRequired() {
        nextRequired = Math.max(nextRequired, passed);
        while (nextRequired < steps.size()
                && (done.get(nextRequired) || !steps.get(nextRequired).isRequired())) {
            nextRequired++;
        }
    }

    /** Call when the run is over. Returns the position of the first step, other than a hint, that it did not take. */
    int finish() {
        passTo(steps.size());
        return done.nextClearBit(0);
    }

    /** Has the hints that the run has gone past and not used. */
    Misfits misfits() {
        return misfits;
    }
}
