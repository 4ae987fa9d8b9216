package dev.rmx.lab.internal.sim;

import java.util.List;
import java.util.SplittableRandom;

/** Any deliverable message is as likely as any other. */
public final class RandomStrategy implements Strategy {
    private final SplittableRandom random;

    public RandomStrategy(long seed) {
        random = new SplittableRandom(seed);
    }

    @Override
    public int pick(Node chooser, int bound) {
        return random.nextInt(bound);
    }

    @Override
    public int choose(List<Channel> choices) {
        return random.nextInt(choices.size());
    }
}
