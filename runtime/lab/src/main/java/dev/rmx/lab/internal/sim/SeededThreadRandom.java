package dev.rmx.lab.internal.sim;

import akka.util.Unsafe;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Makes {@link ThreadLocalRandom} repeatable inside a step. Akka's back-off and random routers draw from it, and no
 * schedule of theirs could be replayed otherwise. It has no way to set a seed, so this writes the thread's own field.
 * What an actor draws depends only on its path and its earlier draws, so other actors' order cannot change it.
 */
final class SeededThreadRandom {
    private static final long SEED_FIELD = AkkaFields.offset(Thread.class, "threadLocalRandomSeed");

    private final Engine engine;
    private final Thread thread = Thread.currentThread();
    private long ownSeed;
    private long given;
    private long namesMade;
    private int depth;

    SeededThreadRandom(Engine engine) {
        this.engine = engine;
        // A thread's first use sets the field, and must not come after us.
        ThreadLocalRandom unused = ThreadLocalRandom.current();
    }

    /** The finalizer of SplitMix64. */
    static long mix(long value) {
        long mixed = value + 0x9e3779b97f4a7c15L;
        mixed = (mixed ^ (mixed >>> 30)) * 0xbf58476d1ce4e5b9L;
        mixed = (mixed ^ (mixed >>> 27)) * 0x94d049bb133111ebL;
        return mixed ^ (mixed >>> 31);
    }

    void enter(Node node) {
        if (depth++ == 0) {
            ownSeed = Unsafe.instance.getLong(thread, SEED_FIELD);
            give(node);
        }
    }

    /** Akka has drawn a uid for a new actor, which gets another. That is no draw of the program's. */
    void spawned(Node maker) {
        if (depth > 0 && thread == Thread.currentThread()) {
            maker.seedsUsed++;
            give(maker);
        }
    }

    void leave(Node node) {
        if (--depth > 0) {
            return;
        }
        if (Unsafe.instance.getLong(thread, SEED_FIELD) != given) {
            node.seedsUsed++;
            // An adapter's uid and a back-off's jitter choose nothing that the search does not.
            if (node.isPlain() && namesMade == namesMade(node) && !engine.uses.hasSetTimer()) {
                engine.outOfReach.add(OutOfReach.THREAD_RANDOM);
            }
        }
        Unsafe.instance.putLong(thread, SEED_FIELD, ownSeed);
    }

    private void give(Node node) {
        // Each draw adds twice the thread's id. Taking it off makes the next draw the same on any thread.
        given = mix(node.seed - node.seedsUsed - 1) - 2 * thread.getId();
        namesMade = namesMade(node);
        Unsafe.instance.putLong(thread, SEED_FIELD, given);
    }

    private static long namesMade(Node node) {
        return node.cell == null ? 0 : AkkaFields.namesMade(node.cell);
    }
}
