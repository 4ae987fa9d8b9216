package dev.rmx.nucleus.internal.object;

import java.util.function.BooleanSupplier;

/** Where straight-line bodies run. */
public interface BodyThreads {
    /** How the name of a body's thread begins. */
    String PREFIX = "rmx-task-";

    void start(String name, Runnable body);

    /** How often a thread that waits for another should yield before it parks. Waking a parked one takes far longer. */
    int yieldsBeforeParking();

    /** A body calls this with the number of each of its calls, so that a thread which nothing pre-empts can give way. */
    default void beforeCall(int number) {}

    /**
     * Offers a simulation the waking of a body, for when the running handler has returned. If it takes that on, the
     * body calls {@link #carryOn} when it next waits or ends.
     *
     * @param wake returns false if the body has ended meanwhile
     */
    default boolean wakesLater(BooleanSupplier wake) {
        return false;
    }

    /** Lends the calling body's thread to the simulation, until that has woken some thread, which may be this one. */
    default void carryOn() {}

    /** A new thread for each body: virtual where the JDK has them, and otherwise a daemon. */
    static BodyThreads fresh() {
        return VirtualThreads.INSTANCE != null ? VirtualThreads.INSTANCE : Daemons.INSTANCE;
    }

    enum Daemons implements BodyThreads {
        INSTANCE;

        @Override
        public void start(String name, Runnable body) {
            Thread thread = new Thread(body, PREFIX + name);
            thread.setDaemon(true);
            thread.start();
        }

        /** Most answers come within microseconds. */
        @Override
        public int yieldsBeforeParking() {
            return 16;
        }
    }
}
