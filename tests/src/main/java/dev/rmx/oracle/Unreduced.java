package dev.rmx.oracle;

import dev.rmx.lab.internal.sim.Channel;
import dev.rmx.lab.internal.sim.Node;
import dev.rmx.lab.internal.sim.Strategy;
import java.util.ArrayList;
import java.util.List;

/** Every sequence of choices, one after another. It shares no code with the search that it judges. */
final class Unreduced implements Strategy {
    private record Choice(int taken, int of) {}

    private final List<Choice> path = new ArrayList<>();
    private int depth;

    /** Turns to the next schedule; false if there is none. */
    boolean next() {
        depth = 0;
        while (!path.isEmpty()) {
            Choice last = path.remove(path.size() - 1);
            if (last.taken() + 1 < last.of()) {
                path.add(new Choice(last.taken() + 1, last.of()));
                return true;
            }
        }
        return false;
    }

    @Override
    public int choose(List<Channel> choices) {
        return take(choices.size());
    }

    @Override
    public int pick(Node chooser, int bound) {
        return take(bound);
    }

    private int take(int count) {
        if (depth == path.size()) {
            path.add(new Choice(0, count));
        }
        Choice choice = path.get(depth++);
        if (choice.of() != count) {
            throw new IllegalStateException("the same choices led to " + choice.of() + " options, and then " + count);
        }
        return choice.taken();
    }
}
