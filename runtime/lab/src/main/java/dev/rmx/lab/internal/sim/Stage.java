package dev.rmx.lab.internal.sim;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.Props;
import dev.rmx.devices.Device;
import dev.rmx.devices.MemoryDevice;
import dev.rmx.nucleus.internal.object.Kernel;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;

/** Where a program runs: the simulation, or real threads. One thread drives it, and time passes only when told. */
public interface Stage {
    ActorSystem<?> system();

    /** For starting a Nucleus here. */
    Kernel kernel();

    /** Starts a top-level actor, which is stopped when the run ends. */
    <T> ActorRef<T> spawn(Behavior<T> behavior, String name, Props props);

    /** Runs all that can run without time passing. */
    void settle();

    /** Runs a question that changes nothing, at rest. The order of its steps cannot matter, so it is not searched. */
    default void inspect(Runnable question) {
        question.run();
    }

    /** Moves the clock to the next timer and settles. If none is due by {@code limit}, does nothing and returns false. */
    boolean advance(long limit);

    /** Lets this many nanoseconds pass, and runs all that is due in them. */
    default void pass(long nanos) {
        long until = nanos() + nanos;
        settle();
        while (advance(until)) {
            // Each round runs one instant.
        }
        moveTo(until);
    }

    /** Moves the clock forward and settles. */
    void moveTo(long nanos);

    /** Nanoseconds since the run began. */
    long nanos();

    /** Declares that the program may use Java's {@code ask}, or other asynchronous stages. */
    default void expectAsyncStages() {}

    /** Declares that a crash with this exception is no finding. */
    default void allowCrashes(Class<? extends Throwable> kind) {}

    /** Declares that the running actor uses something shared outside the actors, so that its order matters. */
    default void touch(Object resource) {}

    /** As {@link #touch}, for a use that changes nothing, so that two such uses go in either order. */
    default void touchToRead(Object resource) {}

    /** Declares that this message has left the running actor as it was, so that only what it touched orders it. */
    default void leftUnchanged() {}

    /** A number from 0 to {@code bound - 1}. The search tries each. */
    default int choose(int bound) {
        return ThreadLocalRandom.current().nextInt(bound);
    }

    /** As {@link #choose}, but an exhaustive search takes only 0, and reports that it left out {@code rest}. */
    default int sample(int bound, String rest) {
        return choose(bound);
    }

    /** A search fails unless {@code held} is true for this name at least once, in some schedule. */
    default void sometimes(String name, boolean held) {}

    /** When the next timer is due, or {@link VirtualScheduler#NEVER}. */
    default long nextDue() {
        return ((VirtualScheduler) system().classicSystem().scheduler()).nextDue();
    }

    /** The steps that could go next. */
    default List<Channel> inFlight() {
        return List.of();
    }

    /** The device for a scenario's terminal. */
    default Device device(String terminal) {
        return new MemoryDevice(bytes -> {});
    }
}
