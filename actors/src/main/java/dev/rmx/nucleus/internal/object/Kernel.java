package dev.rmx.nucleus.internal.object;

import akka.actor.typed.ActorSystem;
import akka.actor.typed.MailboxSelector;
import akka.actor.typed.Props;
import dev.rmx.devices.internal.SchedulerClock;
import dev.rmx.nucleus.internal.event.Observer;
import org.jspecify.annotations.Nullable;

/**
 * What all the objects of one Nucleus share. None of it changes.
 *
 * @param lockstep whether a task's actor waits for its body's next call, as a simulation needs
 */
public record Kernel(
        Settings settings, SchedulerClock clock, @Nullable Observer observer, boolean lockstep, BodyThreads threads) {
    /** Every object's actor is spawned with these, or with one of the two below, which let other threads run it when idle. */
    public static final Props PROPS = MailboxSelector.fromConfig("rmx.internal.object-mailbox");

    public static final Props TASK_PROPS = PROPS.withDispatcherFromConfig("rmx.internal.task-dispatcher");
    public static final Props QUEUE_PROPS = PROPS.withDispatcherFromConfig("rmx.internal.queue-dispatcher");

    public static Kernel live(ActorSystem<?> system) {
        return new Kernel(Settings.of(system), SchedulerClock.of(system), null, false, BodyThreads.fresh());
    }

    public Kernel observedBy(Observer listener) {
        return new Kernel(settings, clock, listener, lockstep, threads);
    }

    public Kernel inLockstep(BodyThreads bodies) {
        return new Kernel(settings, clock, observer, true, bodies);
    }
}
