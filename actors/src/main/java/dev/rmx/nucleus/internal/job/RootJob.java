package dev.rmx.nucleus.internal.job;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import dev.rmx.nucleus.Command;
import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.JobLimits;
import dev.rmx.nucleus.Token;
import dev.rmx.nucleus.internal.live.DeadLetterResponder;
import dev.rmx.nucleus.internal.object.JobContext;
import dev.rmx.nucleus.internal.object.Kernel;
import dev.rmx.nucleus.internal.object.ObjectArgs;
import dev.rmx.nucleus.internal.queue.ProcessorActor;
import java.util.function.Function;

/** Starts a Nucleus. */
public final class RootJob {
    public static final String NAME = "root";

    private RootJob() {}

    /** Returns the root job. {@code spawn} must use {@link Kernel#PROPS}. */
    public static Job start(Kernel kernel, Function<Behavior<Command>, ActorRef<Command>> spawn) {

        return new Job(spawn.apply(Behaviors.setup(context -> behavior(context, kernel))), NAME);
    }

    private static Behavior<Command> behavior(ActorContext<Command> context, Kernel kernel) {
        DeadLetterResponder.install(context.getSystem());
        Job root = new Job(context.getSelf(), NAME);
        // The processor is spawned before the context that names it, and has no use for that field.
        JobContext early = new JobContext(kernel, root, root, root, 0, null);
        Token processor = ObjectStart.spawn(context, early, "processor", new ProcessorActor.Plan(), null);
        JobActor.Plan plan = new JobActor.Plan(JobLimits.NONE, null);
        return plan.create(new ObjectArgs<>(context, new JobContext(kernel, root, root, processor, 0, null), root))
                .begin(null, plan);
    }
}
