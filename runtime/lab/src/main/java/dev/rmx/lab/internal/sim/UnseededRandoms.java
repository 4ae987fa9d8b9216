package dev.rmx.lab.internal.sim;

import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Notices {@code new Random()} and {@code Math.random()}, which move counters of the JDK. Other threads move those too,
 * and so do classes as they load, so only several runs in a row count.
 */
final class UnseededRandoms {
    private static final int RUNS_IN_A_ROW = 4;
    private static final @Nullable Object MADE = madeCounter();
    private static final @Nullable Object MATH_SEED = mathSeed();

    private long before;
    private int streak;

    void begin() {
        before = state();
    }

    /** Returns whether the program surely draws such numbers. */
    boolean end() {
        streak = state() == before ? 0 : streak + 1;
        return streak >= RUNS_IN_A_ROW;
    }

    /** Whether more runs would settle it. */
    boolean isInDoubt() {
        return streak > 0 && streak < RUNS_IN_A_ROW;
    }

    private static long state() {
        return (MADE instanceof AtomicLong made ? made.get() : 0)
                + (MATH_SEED instanceof AtomicLong seed ? seed.get() : 0);
    }

    private static @Nullable Object madeCounter() {
        Random unused = new Random(0);
        return AkkaFields.getStatic(Random.class, "seedUniquifier");
    }

    private static @Nullable Object mathSeed() {
        try {
            Class<?> holder = Class.forName("java.lang.Math$RandomNumberGeneratorHolder");
            Object generator = AkkaFields.getStatic(holder, "randomNumberGenerator");
            return generator instanceof Random
                    ? AkkaFields.field(Random.class, "seed").get(generator)
                    : null;
        } catch (ClassNotFoundException otherJdk) {
            return null;
        }
    }
}
