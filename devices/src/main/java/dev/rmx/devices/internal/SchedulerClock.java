package dev.rmx.devices.internal;

import akka.actor.typed.ActorSystem;

/** The time by which an actor system's scheduler fires. A simulated scheduler implements this itself. */
public interface SchedulerClock {
    /** Nanoseconds from an arbitrary origin. */
    long nanos();

    static SchedulerClock of(ActorSystem<?> system) {
        // Akka's own scheduler runs on the monotonic clock but does not expose it.
        return system.classicSystem().scheduler() instanceof SchedulerClock simulated ? simulated : System::nanoTime;
    }
}
