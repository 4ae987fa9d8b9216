package dev.rmx.lab.internal.sim;

import akka.util.Unsafe;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Makes {@link ThreadLocalRandom} repeatable inside a step. Akka's back-off and random routers draw from it, and no
 * schedule of theirs could be replayed otherwise. It has no way to set a seed, so this writes the thread's own field.
 * What an actor draws depends only on its path and its earlier draws, so other actors' order cannot change it. Saved
 * schedules rely on these very numbers.
 */
final class SeededThreadRandom {
    private static final long SEED_FIELD = AkkaFields.offset(Thread.class, "threadLocalRandomSeed");

    private final Engine engine;

    /** By path, so that an actor which takes a dead one's name does not repeat its draws. */
    private final Map<Long, Integer> stepsThatDrew = new HashMap<>();

    private Thread thread = Thread.currentThread();
    private long ownSeed;
    private long seed;
    private long namesMade;
    private boolean hasSpawned;
    private int depth;

    SeededThreadRandom(Engine engine) {
        this.engine = engine;
    }

    /** The first number of a SplitMix64 sequence with this seed. */
    static long mix(long value) {
        long mixed = value + 0x9e3779b97f4a7c15L;
        mixed = (mixed ^ (mixed >>> 30)) * 0xbf58476d1ce4e5b9L;
        mixed = (mixed ^ (mixed >>> 27)) * 0x94d049bb133111ebL;
        return mixed ^ (mixed >>> 31);
    }

    void enter(Node node) {
        if (depth++ == 0) {
            // A thread's first use sets the field, and must not come after us.
            ThreadLocalRandom unused = ThreadLocalRandom.current();
            thread = Thread.currentThread();
            ownSeed = Unsafe.instance.getLong(thread, SEED_FIELD);
            hasSpawned = false;
            long path = pathHash(node);
            give(node, mix(stepsThatDrew.isEmpty() ? path : path + stepsThatDrew.getOrDefault(path, 0)));
        }
    }

    /** Akka has drawn a uid for a new actor, which gets another. That is no draw of the program's. */
    void spawned(Node maker) {
        if (depth > 0 && thread == Thread.currentThread()) {
            hasSpawned = true;
            give(maker, mix(seed));
        }
    }

    void leave(Node node) {
        if (--depth > 0) {
            return;
        }
        boolean hasDrawn = Unsafe.instance.getLong(thread, SEED_FIELD) != asField(seed);
        if (hasDrawn || hasSpawned) {
            stepsThatDrew.merge(pathHash(node), 1, Integer::sum);
        }
        // An adapter's uid and a back-off's jitter choose nothing that the search does not.
        if (hasDrawn && node.isPlain() && namesMade == namesMade(node) && !engine.uses.hasSetTimer()) {
            engine.outOfReach.add(OutOfReach.THREAD_RANDOM);
        }
        Unsafe.instance.putLong(thread, SEED_FIELD, ownSeed);
    }

    private void give(Node node, long next) {
        seed = next;
        namesMade = namesMade(node);
        Unsafe.instance.putLong(thread, SEED_FIELD, asField(seed));
    }

    /** Each draw adds twice the thread's id. Taking it off makes the next draw the same on any thread. */
    private long asField(long value) {
        return value - 2 * thread.getId();
    }

    private static long pathHash(Node node) {
        if (!node.isPlain()) {
            return node.seed;
        }
        long hash = 0;
        for (Node each = node; each != null && !each.isUserGuardian(); each = each.parent) {
            hash = (hash + each.cell().self().path().name().hashCode()) * 1_000_003;
        }
        return hash;
    }

    private static long namesMade(Node node) {
        return node.cell == null ? 0 : AkkaFields.namesMade(node.cell);
    }
}
