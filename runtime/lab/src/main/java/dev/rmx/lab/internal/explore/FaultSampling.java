package dev.rmx.lab.internal.explore;

import dev.rmx.lab.internal.sim.Channel;
import dev.rmx.lab.internal.sim.Channel.Kind;
import dev.rmx.lab.internal.sim.Node;
import dev.rmx.lab.internal.sim.Strategy;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Adds faults to a sampled schedule. For each kind it draws how many chances to let pass, since a coin tossed at each
 * step would spend the budget at the start. Half of the draws are even over the run; the others favour short waits, as
 * many bugs need a fault early on or soon after another.
 */
final class FaultSampling implements Strategy {
    private static final List<Kind> FAULTS = List.of(Kind.DROP, Kind.DUPLICATE, Kind.CRASH, Kind.PARTITION, Kind.HEAL);
    private static final int NEVER = Integer.MAX_VALUE;

    private final Strategy order;
    private final SplittableRandom random;
    private final Lengths lengths;
    private final Map<Kind, Integer> waits = new EnumMap<>(Kind.class);

    FaultSampling(Strategy order, long seed, Lengths lengths) {
        this.order = order;
        this.random = new SplittableRandom(seed);
        this.lengths = lengths;
        FAULTS.forEach(kind -> waits.put(kind, draw(kind)));
    }

    private int draw(Kind kind) {
        int chances = lengths.chances(kind == Kind.HEAL ? Kind.PARTITION : kind);
        // Some schedules go without a kind, whose faults could hide what the others do.
        if (chances == 0 || random.nextInt(5) == 0) {
            return NEVER;
        }
        return random.nextBoolean() ? random.nextInt(chances) : (int) Math.pow(chances + 1.0, random.nextDouble()) - 1;
    }

    @Override
    public int choose(List<Channel> choices) {
        int ordinary = Lengths.withoutFaults(choices);
        for (Kind kind : ordinary < choices.size() ? FAULTS : List.<Kind>of()) {
            int[] offered = IntStream.range(ordinary, choices.size())
                    .filter(i -> choices.get(i).kind() == kind)
                    .toArray();
            if (offered.length > 0 && waits.merge(kind, -1, Integer::sum) < 0) {
                waits.put(kind, draw(kind));
                return offered[random.nextInt(offered.length)];
            }
        }
        return order.choose(choices.subList(0, ordinary));
    }

    @Override
    public int pick(Node chooser, int bound) {
        return order.pick(chooser, bound);
    }
}
