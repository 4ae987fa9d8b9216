package dev.rmx.lab.internal.explore;

import dev.rmx.lab.internal.sim.Channel;
import dev.rmx.lab.internal.sim.Channel.Kind;
import dev.rmx.lab.internal.sim.Node;
import dev.rmx.lab.internal.sim.Strategy;
import java.util.List;

/** How many real choices a schedule had, and at how many of its steps each kind of fault could have come. */
final class Lengths {
    private final int[] chances = new int[Kind.values().length];
    private int choices;

    int choices() {
        return choices;
    }

    int chances(Kind fault) {
        return chances[fault.ordinal()];
    }

    /** Faults come last in a list of choices. Returns how many come before them. */
    static int withoutFaults(List<Channel> choices) {
        int count = choices.size();
        while (choices.get(count - 1).kind().isFault()) {
            count--;
        }
        return count;
    }

    /** The same strategy, counting as it goes. */
    Strategy measure(Strategy strategy) {
        return new Strategy() {
            @Override
            public int choose(List<Channel> offered) {
                int ordinary = withoutFaults(offered);
                choices += ordinary > 1 ? 1 : 0;
                offered.subList(ordinary, offered.size()).stream()
                        .map(Channel::kind)
                        .distinct()
                        .forEach(kind -> chances[kind.ordinal()]++);
                return strategy.choose(offered);
            }

            @Override
            public int pick(Node chooser, int bound) {
                return strategy.pick(chooser, bound);
            }
        };
    }
}
