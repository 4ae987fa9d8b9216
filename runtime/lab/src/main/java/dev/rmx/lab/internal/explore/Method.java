package dev.rmx.lab.internal.explore;

import dev.rmx.lab.internal.sim.RandomStrategy;
import dev.rmx.lab.internal.sim.Strategy;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;

/** The ways to search. */
public enum Method {
    /** The three sampling strategies in turn, with PCT twice. */
    MIX,
    RANDOM,
    PCT,
    POS,
    EXHAUSTIVE;

    private static final List<Method> TURNS = List.of(RANDOM, PCT, POS, PCT);

    /** The strategy of one sampled schedule, which depends on nothing but these arguments. */
    Strategy sample(long seed, long schedule, int length) {
        long own = new SplittableRandom(seed).nextLong() + schedule;
        return switch (this == MIX ? TURNS.get((int) (schedule % TURNS.size())) : this) {
            case PCT -> new PctStrategy(own, length);
            case POS -> new PosStrategy(own);
            default -> new RandomStrategy(own);
        };
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
