package dev.rmx.lab.internal.explore;

import dev.rmx.lab.internal.sim.Channel;
import dev.rmx.lab.internal.sim.Node;
import dev.rmx.lab.internal.sim.Strategy;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Partial order sampling (Yuan, Yang and Gu, 2018). Each deliverable message draws a random priority and the highest
 * goes. Only the messages that raced with it, those to the same receiver, draw again.
 */
final class PosStrategy implements Strategy {
    private final SplittableRandom random;

    PosStrategy(long seed) {
        random = new SplittableRandom(seed);
    }

    @Override
    public int pick(Node chooser, int bound) {
        return random.nextInt(bound);
    }

    @Override
    public int choose(List<Channel> choices) {
        int best = 0;
        for (int i = 0; i < choices.size(); i++) {
            Channel each = choices.get(i);
            if (Double.isNaN(each.priority)) {
                each.priority = random.nextDouble();
            }
            if (each.priority > choices.get(best).priority) {
                best = i;
            }
        }
        Node receiver = choices.get(best).receiver();
        for (int i = 0; i < choices.size(); i++) {
            if (choices.get(i).receiver() == receiver) {
                choices.get(i).priority = Double.NaN;
            }
        }
        return best;
    }
}
