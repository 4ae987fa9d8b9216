package dev.rmx.lab.internal.schedule;

import dev.rmx.lab.internal.sim.Channel;
import dev.rmx.lab.internal.sim.Channel.Kind;
import dev.rmx.lab.internal.sim.Footprint;
import dev.rmx.lab.internal.sim.Node;
import dev.rmx.lab.internal.sim.Strategy;
import dev.rmx.nucleus.internal.event.Event;
import dev.rmx.nucleus.internal.event.Observer;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;

/** Writes down what another strategy chooses, and on whose behalf each step ran. */
public final class Recording implements Strategy, Observer {
    /** Steps that a reader does not count. */
    private static final Set<Kind> ASIDES = EnumSet.of(Kind.SETUP, Kind.SYSTEM, Kind.REST);

    private final Strategy strategy;
    private final StepNames names = new StepNames();
    private final List<Step> steps = new ArrayList<>();
    private final List<String> owners = new ArrayList<>();
    private final List<Integer> phaseStarts = new ArrayList<>(List.of(0));
    private final List<String> ownersByChoice = new ArrayList<>();

    /** A schedule of millions of steps has few different ones. */
    private final Map<Step, Step> distinct = new HashMap<>();

    private BooleanSupplier hasFailed = () -> false;
    private String owner = "";
    private String lastCounted = "";
    private int countedSteps;
    private int countedChoices;
    private boolean hasFailedInAStep;
    private int switches;
    private int deliveries;

    public Recording(Strategy strategy) {
        this.strategy = strategy;
    }

    /** What happens once this is true is written down, but adds to no count. */
    public void countUntil(BooleanSupplier failed) {
        hasFailed = failed;
    }

    public List<Step> steps() {
        return steps;
    }

    /** For each step, the task or plain actor that it belongs to: its receiver, or for a service whoever caused it. */
    public List<String> owners() {
        return owners;
    }

    /** How many steps of the list came before the run had failed. */
    public int countedSteps() {
        return countedSteps;
    }

    /** Whether the run had failed by the time that so many steps had been chosen. */
    public boolean hadFailedAfter(int choices) {
        return hasFailedInAStep && choices >= countedChoices;
    }

    /** Where in the list the run was at rest, so that no step can move across. */
    public List<Integer> phaseStarts() {
        return phaseStarts;
    }

    public long faults() {
        return steps.stream().filter(Step::isFault).count();
    }

    /** How often the owner changes. */
    public int switches() {
        return switches;
    }

    /** How many deliveries were chosen. */
    public int deliveries() {
        return deliveries;
    }

    @Override
    public int choose(List<Channel> choices) {
        int index = strategy.choose(choices);
        Channel channel = choices.get(index);
        String next = ownerOf(channel);
        boolean isAside = channel.isOptional() || ASIDES.contains(channel.kind());
        boolean counts = !hasFailed.getAsBoolean();
        countedChoices += counts ? 1 : 0;
        deliveries += counts && !isAside ? 1 : 0;
        // The script only sets things off, so its steps are no switch of their own.
        boolean isScript = next.equals("script") || next.startsWith("script:");
        if (!isAside && !isScript && !next.equals(lastCounted)) {
            switches += counts && !lastCounted.isEmpty() ? 1 : 0;
            lastCounted = next;
        }
        owner = isScript || channel.isOptional() ? owner : next;
        ownersByChoice.add(owner);
        add(names.of(channel).withNumber(names.rank(choices, channel)));
        names.taken(channel);
        return index;
    }

    private String ownerOf(Channel channel) {
        if (!channel.receiver().isService()) {
            return channel.receiver().name();
        }
        return channel.cause() < 0
                ? channel.sender().name().replaceFirst("(/timer)+$", "")
                : ownersByChoice.get(channel.cause());
    }

    @Override
    public int pick(Node chooser, int bound) {
        return picked(chooser, strategy.pick(chooser, bound), bound);
    }

    @Override
    public int sample(Node chooser, int bound) {
        return picked(chooser, strategy.sample(chooser, bound), bound);
    }

    private int picked(Node chooser, int value, int bound) {
        add(names.choice(chooser, value, bound));
        return value;
    }

    @Override
    public void on(Event event) {
        if (event instanceof Event.IoQueued queued) {
            add(StepNames.queued(queued));
        }
        if (strategy instanceof Observer observer) {
            observer.on(event);
        }
    }

    private void add(Step step) {
        steps.add(distinct.computeIfAbsent(step, same -> same));
        owners.add(owner);
        countedSteps = hasFailed.getAsBoolean() ? countedSteps : steps.size();
    }

    @Override
    public void stepped(Footprint footprint) {
        hasFailedInAStep |= hasFailed.getAsBoolean();
        strategy.stepped(footprint);
    }

    @Override
    public void settled() {
        if (phaseStarts.get(phaseStarts.size() - 1) < steps.size()) {
            phaseStarts.add(steps.size());
        }
        strategy.settled();
    }
}
