package dev.rmx.nucleus.internal.object;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.MailboxSelector;
import akka.actor.typed.Props;
import akka.actor.typed.javadsl.Behaviors;
import dev.rmx.devices.internal.SchedulerClock;
import dev.rmx.nucleus.Command;
import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.internal.event.Observer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What all the objects of one Nucleus share. None of it changes.
 *
 * @param lockstep whether a task's actor waits for its body's next call, as a simulation needs
 */
public record Kernel(
        Settings settings, SchedulerClock clock, @Nullable Observer observer, boolean lockstep) {
    /** Every object's actor is spawned with these. */
    public static final Props PROPS = MailboxSelector.fromConfig("rmx.internal.object-mailbox");

    private static final Props TASK_PROPS = PROPS.withDispatcherFromConfig("rmx.internal.task-dispatcher");
    private static final Props QUEUE_PROPS = PROPS.withDispatcherFromConfig("rmx.internal.queue-dispatcher");

    Props propsFor(Blueprint<?> plan) {
        boolean isQueue = plan instanceof MailboxActor.Plan
                || plan instanceof SemaphoreActor.Plan
                || plan instanceof RegionActor.Plan;
        return lockstep ? PROPS : isQueue ? QUEUE_PROPS : plan instanceof TaskPlan ? TASK_PROPS : PROPS;
    }

    /** Readies an actor system for any number of nuclei. */
    public static Kernel live(ActorSystem<?> system) {
        Undertaker.ensure(system);
        return new Kernel(Settings.of(system), SchedulerClock.of(system), null, false);
    }

    public Kernel observedBy(Observer listener) {
        return new Kernel(settings, clock, listener, lockstep);
    }

    public Kernel inLockstep() {
        return new Kernel(settings, clock, observer, true);
    }

    /** Starts a Nucleus and returns its root job. {@code spawn} must use {@link #PROPS}. */
    public Job start(Function<Behavior<Command>, ActorRef<Command>> spawn) {
        return new Job(spawn.apply(Behaviors.setup(context -> JobActor.root(context, this))), JobActor.ROOT);
    }
}
