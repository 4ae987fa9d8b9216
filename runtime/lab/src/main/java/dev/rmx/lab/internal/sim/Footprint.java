package dev.rmx.lab.internal.sim;

import java.util.Arrays;

/**
 * What one step used. Two steps whose footprints do not conflict give the same result in either order. Resources are
 * numbers that are the same in all runs that begin alike; two that share a number only seem to conflict, which is safe.
 */
public final class Footprint {
    /** Each is a resource, doubled, plus 1 if the step changed it. */
    private long[] uses = new long[4];

    private int size;
    private boolean isGlobal;

    public int size() {
        return size;
    }

    public long resource(int index) {
        return uses[index] >> 1;
    }

    public boolean writes(int index) {
        return (uses[index] & 1) == 1;
    }

    /** Whether the step may have used anything, and so conflicts with every other. */
    public boolean isGlobal() {
        return isGlobal;
    }

    public boolean conflictsWith(Footprint other) {
        if (isGlobal || other.isGlobal) {
            return true;
        }
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < other.size; j++) {
                if (resource(i) == other.resource(j) && (writes(i) || other.writes(j))) {
                    return true;
                }
            }
        }
        return false;
    }

    /** The engine uses one footprint for all steps, so whoever keeps one keeps a copy. */
    public Footprint copy() {
        Footprint copy = new Footprint();
        copy.uses = Arrays.copyOf(uses, size);
        copy.size = size;
        copy.isGlobal = isGlobal;
        return copy;
    }

    /** What either step uses. */
    public Footprint union(Footprint other) {
        Footprint both = copy();
        both.isGlobal |= other.isGlobal;
        for (int i = 0; i < other.size; i++) {
            both.add(other.resource(i), other.writes(i) ? 1 : 0);
        }
        return both;
    }

    void read(long resource) {
        add(resource, 0);
    }

    void write(long resource) {
        add(resource, 1);
    }

    void makeGlobal() {
        isGlobal = true;
    }

    void clear() {
        size = 0;
        isGlobal = false;
    }

    /** The number of a resource that the program names with a text. Any other counts as one with all of its class. */
    static long resourceOf(Object named) {
        String name = named instanceof String text ? text : named.getClass().getName();
        return (long) name.hashCode() << 2;
    }

    static long stateOf(Node actor) {
        return (long) actor.id() << 2 | 1;
    }

    /** Whether the actor exists, which others can learn without its taking a step. */
    static long lifeOf(Node actor) {
        return (long) actor.id() << 2 | 2;
    }

    /** The order of what one sends to the other, where the sender's own state does not stand for it. */
    static long channelOf(Node sender, Node receiver) {
        return partOf(sender, ~receiver.id());
    }

    static long partOf(Node actor, int part) {
        return SeededThreadRandom.mix((long) actor.id() << 32 | (part & 0xFFFFFFFFL)) >> 4 << 2;
    }

    static long resourceOf(VirtualScheduler.Timer timer) {
        return timer.serial() << 2 | 3;
    }

    private void add(long resource, int written) {
        // Only recent uses are merged, so that a step which uses thousands stays linear.
        for (int i = Math.max(0, size - 16); i < size; i++) {
            if (resource(i) == resource) {
                uses[i] |= written;
                return;
            }
        }
        if (size == uses.length) {
            uses = Arrays.copyOf(uses, 2 * size + 4);
        }
        uses[size++] = resource << 1 | written;
    }
}
