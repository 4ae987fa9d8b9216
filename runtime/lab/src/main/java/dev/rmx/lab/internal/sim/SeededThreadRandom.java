package dev.rmx.lab.internal.sim;

import static java.util.Objects.requireNonNull;

import akka.util.Unsafe;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Makes {@link ThreadLocalRandom} repeatable inside an actor. Akka's back-off and random routers draw from it, and no
 * schedule of theirs could be replayed otherwise. It has no way to set a seed, so this writes the thread's own field.
 */
final class SeededThreadRandom {
    private static final long NO_FIELD = -1;
    private static final long SEED_FIELD = seedField();

    /** By path, so that an actor which takes a dead one's name does not repeat its draws, its children's uids among them. */
    private final Map<Long, Integer> stepsThatDrew = new HashMap<>();

    /** What the actor draws depends only on its path and its earlier draws, so other actors' order cannot change it. */
    void run(Node actor, Runnable step) {
        if (SEED_FIELD == NO_FIELD) {
            step.run();
            return;
        }
        // A thread's first use sets the field, and must not come after us.
        ThreadLocalRandom unused = ThreadLocalRandom.current();
        Thread thread = Thread.currentThread();
        long path = pathHash(actor);
        long own = Unsafe.instance.getLong(thread, SEED_FIELD);
        // Each draw adds twice the thread's id. Taking it off makes a step's first draw the same on any thread.
        long seed = new SplittableRandom(path + stepsThatDrew.getOrDefault(path, 0)).nextLong() - 2 * thread.getId();
        Unsafe.instance.putLong(thread, SEED_FIELD, seed);
        try {
            step.run();
        } finally {
            if (Unsafe.instance.getLong(thread, SEED_FIELD) != seed) {
                stepsThatDrew.merge(path, 1, Integer::sum);
            }
            Unsafe.instance.putLong(thread, SEED_FIELD, own);
        }
    }

    private static long pathHash(Node actor) {
        long hash = 0;
        for (Node node = actor; node != null; node = node.parent()) {
            hash = (hash + requireNonNull(node.cell).self().path().name().hashCode()) * 1_000_003;
        }
        return hash;
    }

    private static long seedField() {
        try {
            return Unsafe.instance.objectFieldOffset(Thread.class.getDeclaredField("threadLocalRandomSeed"));
        } catch (NoSuchFieldException otherJdk) {
            return NO_FIELD;
        }
    }
}
