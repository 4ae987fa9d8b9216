package dev.rmx.lab.internal.explore;

import dev.rmx.lab.internal.sim.Channel;
import dev.rmx.lab.internal.sim.Node;
import dev.rmx.lab.internal.sim.Strategy;
import java.util.List;

/** Hides the faults from a sampling strategy once it has used so many, of whatever kinds. */
final class FaultLimit implements Strategy {
    private final Strategy strategy;
    private long left;

    FaultLimit(Strategy strategy, long most) {
        this.strategy = strategy;
        this.left = most;
    }

    @Override
    public int choose(List<Channel> choices) {
        List<Channel> offered = left > 0
                ? choices
                : choices.stream().filter(each -> !counts(each)).toList();
        Channel chosen = offered.get(strategy.choose(offered));
        left -= counts(chosen) ? 1 : 0;
        return choices.indexOf(chosen);
    }

    private static boolean counts(Channel channel) {
        return channel.kind().isFault() && channel.kind() != Channel.Kind.HEAL;
    }

    @Override
    public int pick(Node chooser, int bound) {
        return strategy.pick(chooser, bound);
    }
}
