package dev.rmx.lab.internal.explore;

import dev.rmx.lab.internal.sim.Channel;
import dev.rmx.lab.internal.sim.Node;
import dev.rmx.lab.internal.sim.Strategy;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;

/**
 * Probabilistic concurrency testing (Burckhardt and others, 2010), for actors. Each actor has a random priority, and at
 * a few random steps one drops to the bottom. A message is as urgent as the less urgent of its sender and receiver, so
 * a low actor is slow both to act and to be heard, while the others run far ahead.
 */
final class PctStrategy implements Strategy {
    private static final int MOST_CHANGE_POINTS = 3;

    private final SplittableRandom random;
    private final Set<Integer> changePoints = new HashSet<>();

    /** Strict priorities let a polling loop starve what it polls for, so a run that drags on turns fair. */
    private final long unfairSteps;

    private int step;
    private double bottom;

    /** @param length about how many real choices a schedule has */
    PctStrategy(long seed, int length) {
        random = new SplittableRandom(seed);
        for (int i = random.nextInt(MOST_CHANGE_POINTS + 1); i > 0; i--) {
            changePoints.add(random.nextInt(Math.max(1, length)));
        }
        unfairSteps = 4L * length + 1000;
    }

    @Override
    public int pick(Node chooser, int bound) {
        return random.nextInt(bound);
    }

    @Override
    public int choose(List<Channel> choices) {
        if (choices.size() == 1) {
            return 0;
        }
        if (step > unfairSteps) {
            return random.nextInt(choices.size());
        }
        if (changePoints.contains(step++)) {
            Channel next = choices.get(mostUrgent(choices));
            boolean demoteSender =
                    next.receiver().isService() || (!next.sender().isService() && random.nextBoolean());
            (demoteSender ? next.sender() : next.receiver()).priority = --bottom;
        }
        return mostUrgent(choices);
    }

    private int mostUrgent(List<Channel> choices) {
        int best = 0;
        double bestLow = Double.NEGATIVE_INFINITY;
        double bestHigh = Double.NEGATIVE_INFINITY;
        int tied = 0;
        for (int i = 0; i < choices.size(); i++) {
            double sender = priorityOf(choices.get(i).sender());
            double receiver = priorityOf(choices.get(i).receiver());
            double low = Math.min(sender, receiver);
            double high = Math.max(sender, receiver);
            if (low > bestLow || (low == bestLow && high > bestHigh)) {
                best = i;
                bestLow = low;
                bestHigh = high;
                tied = 1;
            } else if (low == bestLow && high == bestHigh && random.nextInt(++tied) == 0) {
                // Priorities cannot order two channels between the same actors, such as a message's and a stop's.
                best = i;
            }
        }
        return best;
    }

    private double priorityOf(Node node) {
        if (Double.isNaN(node.priority)) {
            node.priority = random.nextDouble();
        }
        return node.priority;
    }
}
