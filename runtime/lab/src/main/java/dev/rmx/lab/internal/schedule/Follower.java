package dev.rmx.lab.internal.schedule;

import static dev.rmx.lab.internal.schedule.Agenda.UNLISTED;
import static java.util.Objects.requireNonNull;

import dev.rmx.lab.internal.schedule.Step.Category;
import dev.rmx.lab.internal.schedule.Step.Label;
import dev.rmx.lab.internal.sim.Channel;
import dev.rmx.lab.internal.sim.Node;
import dev.rmx.lab.internal.sim.Strategy;
import dev.rmx.nucleus.internal.event.Event;
import dev.rmx.nucleus.internal.event.Observer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Follows a list of steps as far as the program allows: of what can go, the earliest in the list goes. It notes the
 * first place where the program does not, and goes on.
 */
public final class Follower implements Strategy, Observer {
    /** When an inner step goes if no hint names it. */
    public enum Unlisted {
        /** As part of the step that caused it, which suits hints that another release wrote. */
        AT_ONCE,
        /** Only when the next listed step cannot go, which repeats a run of this release exactly. */
        WHEN_NEEDED
    }

    /**
     * @param position of the step that was due, or the list's size if none was left
     * @param choices how many steps the run had taken
     */
    public record Difference(int position, String now, int choices) {}

    /** One inner step of a run, known by how many like it came before. */
    public record InnerStep(Label label, int earlier) {}

    /** @param position how far in the list the run had come */
    public record Taken(InnerStep step, int position, boolean wasListed) {}

    private record Option(int index, Channel channel, Step step, int position, double turn) {
        boolean isBefore(@Nullable Option other) {
            return other == null || (turn == other.turn ? isOlder(other.channel) : turn < other.turn);
        }

        private boolean isOlder(Channel other) {
            boolean isRanked = position != UNLISTED && turn == position;
            return (isRanked || channel.sentAt() == other.sentAt())
                    ? channel.id() < other.id()
                    : channel.sentAt() < other.sentAt();
        }
    }

    /** The turn of an inner step that goes before any listed one. */
    public static final double FIRST = -1;

    // A turn is a position in the list, plus one of these where several steps could stand there.
    private static final double SECOND_BEST = 0.25;
    private static final double FROM_ANOTHER_SENDER = 0.3;
    private static final double ONLY_IF_NEEDED = 0.5;

    private static final double LAST = Integer.MAX_VALUE;
    private static final int MOST_INNER_STEPS = 200_000;
    private static final int MOST_OFFERS_SHOWN = 4;

    private final StepNames names = new StepNames();
    private final Agenda agenda;
    private final Unlisted unlisted;
    private final Map<InnerStep, Double> moved;
    private final Map<Label, Integer> counts = new HashMap<>();
    private final List<Taken> inner = new ArrayList<>();
    private int reached;
    private int choicesMade;
    private boolean hasHurriedATimer;
    private @Nullable Difference difference;

    /** @param moved inner steps that go at this position in the list, whatever the hints say */
    public Follower(List<Step> steps, Unlisted unlisted, Map<InnerStep, Double> moved) {
        this.agenda = new Agenda(steps);
        this.unlisted = unlisted;
        this.moved = moved;
    }

    @Override
    public int choose(List<Channel> choices) {
        Option best = null;
        Option bestInner = null;
        for (int i = 0; i < choices.size(); i++) {
            Option option = option(choices, i);
            if (option != null && option.isBefore(best)) {
                best = option;
            }
            if (option != null && isSafeToAdvance(option) && option.isBefore(bestInner)) {
                bestInner = option;
            }
        }
        // The step that is due may be waiting for an inner one that the hints put later.
        Option chosen = requireNonNull(best).turn() >= agenda.nextRequired() + ONLY_IF_NEEDED && bestInner != null
                ? bestInner
                : best;
        take(chosen, choices);
        return chosen.index();
    }

    private boolean isSafeToAdvance(Option option) {
        return option.step().category() == Category.HINT
                && (option.position() == UNLISTED
                        || !agenda.get(option.position()).isRequired());
    }

    private @Nullable Option option(List<Channel> choices, int index) {
        Channel channel = choices.get(index);
        Step step = names.of(channel);
        int position = agenda.find(step);
        if (position == UNLISTED && channel.receiver().isPlain() && !agenda.everLists(step)) {
            position = agenda.find(Format1.asMistaken(step));
        }
        int due = agenda.nextRequired();
        if (position == UNLISTED && step.category() == Category.DISTURBANCE) {
            return null;
        }
        if (step.category() == Category.DELIVERY && (position == UNLISTED || position > due)) {
            // Where the listed sender does not matter, another's message will do, if that sender has none.
            int relayed = agenda.findRelayed(step, position == UNLISTED && StepNames.isRelayed(channel));
            if (relayed != UNLISTED && (position == UNLISTED || relayed == due)) {
                return new Option(index, channel, step, relayed, relayed + FROM_ANOTHER_SENDER);
            }
        }
        Double wished = moved.isEmpty() || step.category() != Category.HINT ? null : moved.get(innerStep(step));
        double turn;
        if (wished != null) {
            turn = wished;
        } else if (position > due && step.what().equals(Step.TIMER) && agenda.isJumpDue()) {
            // The clock jumps only when all due timers have fired, which format 1 did not wait for.
            turn = due + SECOND_BEST;
        } else if (position != UNLISTED) {
            // Of several like steps, the listed one goes; failing that, the oldest.
            int rank = agenda.get(position).number();
            turn = position + (rank == 0 || names.rank(choices, channel) == rank ? 0 : SECOND_BEST);
        } else if (isOptional(step) && !step.what().equals(Step.REST)) {
            turn = unlisted == Unlisted.AT_ONCE ? FIRST : due + ONLY_IF_NEEDED;
        } else {
            turn = LAST;
        }
        return new Option(index, channel, step, position, turn);
    }

    /** An answer or a set-up only follows from a step that has been checked already. */
    private static boolean isOptional(Step step) {
        return step.category() == Category.HINT
                || step.what().startsWith("E$")
                || step.what().equals(Step.SETUP)
                || step.what().equals(Step.REST);
    }

    private InnerStep innerStep(Step step) {
        return new InnerStep(step.label(), counts.getOrDefault(step.label(), 0));
    }

    private void take(Option option, List<Channel> choices) {
        Step step = option.step();
        int due = agenda.nextRequired();
        int position = option.position();
        boolean isEarly = position > due;
        if (position == UNLISTED
                ? !isOptional(step)
                : isEarly && agenda.get(position).isRequired()) {
            differ(due, offers(choices, step));
        }
        // An inner step that runs before its hint's turn may be a new one, so the hint is kept for the next.
        boolean usesLine = position != UNLISTED && !(isEarly && step.isInsideTheRuntime());
        if (usesLine) {
            agenda.take(position);
            reached = Math.max(reached, Math.min(position, due));
        } else if (agenda.everLists(step)) {
            agenda.misfits().add(step.receiver(), reached);
        }
        if (step.category() == Category.HINT && inner.size() < MOST_INNER_STEPS) {
            inner.add(new Taken(innerStep(step), reached, usesLine && !isEarly));
            counts.merge(step.label(), 1, Integer::sum);
        }
        hasHurriedATimer |= step.what().equals(Step.TIMER) && (isEarly || position == UNLISTED) && agenda.isJumpDue();
        choicesMade++;
        names.taken(option.channel());
    }

    private String offers(List<Channel> choices, Step taken) {
        return difference != null
                ? ""
                : choices.stream()
                        .map(names::of)
                        .filter(step -> step.category() == Category.DELIVERY || step.equals(taken))
                        .limit(MOST_OFFERS_SHOWN)
                        .map(Step::toString)
                        .collect(Collectors.joining("; or "));
    }

    @Override
    public void on(Event event) {
        if (event instanceof Event.IoQueued queued) {
            Step step = StepNames.queued(queued);
            int position = agenda.find(step);
            if (position != UNLISTED) {
                agenda.take(position);
                if (!agenda.get(position).equals(step)) {
                    differ(position, step.toString());
                }
            }
        }
    }

    @Override
    public int pick(Node chooser, int bound) {
        Step asked = names.choice(chooser, 0, bound);
        int position = agenda.find(asked);
        Step listed = position == UNLISTED ? asked : agenda.get(position);
        if (position != UNLISTED) {
            agenda.take(position);
        }
        if (position == UNLISTED || !listed.what().equals(asked.what()) || listed.number() >= bound) {
            differ(
                    position == UNLISTED ? agenda.nextRequired() : position,
                    asked.receiver() + " chooses one of " + bound);
        }
        return Math.min(listed.number(), bound - 1);
    }

    private void differ(int position, String now) {
        if (difference == null) {
            difference = new Difference(position, now, choicesMade);
        }
    }

    /** Call when the run is over. Returns the first place where it left the list, if it did. */
    public @Nullable Difference finish() {
        int missed = agenda.finish();
        if (missed < agenda.size()) {
            differ(missed, "the program has ended");
        }
        return difference;
    }

    /** Whether a listed jump of the clock had to wait for a timer that the list has later, or not at all. */
    public boolean hasHurriedATimer() {
        return hasHurriedATimer;
    }

    /** The run's first inner steps, in order. */
    public List<Taken> innerSteps() {
        return inner;
    }

    /** Whether its receiver had more or fewer steps than the hints within so many lines, which may have misplaced it. */
    public boolean isDoubtful(Taken taken, int reach) {
        return agenda.misfits().hasAnyNear(taken.step().label().receiver(), taken.position(), reach);
    }
}
