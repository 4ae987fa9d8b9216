package dev.rmx.lab.internal.explore;

import dev.rmx.lab.internal.sim.Channel;
import dev.rmx.lab.internal.sim.Footprint;
import dev.rmx.lab.internal.sim.Strategy;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Writes down what another strategy chooses, and on whose behalf each step ran. */
final class Recording implements Strategy {
    /** Past this, a schedule is saved as its beginning. */
    static final int LONGEST = 200_000;

    final List<Choice> steps = new ArrayList<>();

    /** For each step, the task or plain actor that it belongs to: its receiver, or for a service whoever caused it. */
    final List<String> owners = new ArrayList<>();

    private final Strategy strategy;

    Recording(Strategy strategy) {
        this.strategy = strategy;
    }

    @Override
    public int choose(List<Channel> choices) {
        int index = strategy.choose(choices);
        if (steps.size() < LONGEST) {
            Channel channel = choices.get(index);
            steps.add(Choice.of(choices, index));
            String owner = !channel.receiver().isService()
                    ? channel.receiver().name()
                    : channel.cause() < 0
                            ? channel.sender().name().replaceFirst("/timer$", "")
                            : owners.get(channel.cause());
            // The script only sets things off, so its steps are no switch of their own.
            boolean isScript = owner.equals("script") || owner.startsWith("script:");
            owners.add(!isScript ? owner : owners.isEmpty() ? "" : owners.get(owners.size() - 1));
        }
        return index;
    }

    @Override
    public void stepped(Footprint footprint) {
        strategy.stepped(footprint);
    }

    @Override
    public void settled() {
        strategy.settled();
    }

    int switches() {
        return (int) IntStream.range(1, owners.size())
                .filter(i -> !owners.get(i).equals(owners.get(i - 1))
                        && !owners.get(i - 1).isEmpty())
                .count();
    }
}
