package dev.rmx.nucleus.internal.job;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.TypedActorContext;
import akka.actor.typed.internal.BehaviorImpl;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import dev.rmx.nucleus.Command;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.Token;
import dev.rmx.nucleus.internal.object.Blueprint;
import dev.rmx.nucleus.internal.object.InternalCall;
import dev.rmx.nucleus.internal.object.JobContext;
import dev.rmx.nucleus.internal.object.Kernel;
import dev.rmx.nucleus.internal.object.ObjectActor;
import dev.rmx.nucleus.internal.object.ObjectArgs;
import dev.rmx.nucleus.internal.object.Replies;
import dev.rmx.nucleus.internal.object.Reporter;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * An object's first behaviour. Akka keeps that for the actor's life, so it is one small object, where
 * {@code Behaviors.setup} makes three, and lets go of what it was made from.
 */
final class ObjectStart<T extends Token> extends BehaviorImpl.DeferredBehavior<Command> {
    private record Order<T extends Token>(
            JobContext job,
            String name,
            Blueprint<T> plan,
            @Nullable Request creation,
            AtomicReference<@Nullable T> shared) {
        /** The job and the object keep one token between them, made by whichever asks first. */
        T token(ActorRef<Command> actor) {
            return requireNonNull(shared.updateAndGet(made -> made == null ? plan.token(actor, name) : made));
        }
    }

    private @Nullable Order<T> order;

    private ObjectStart(Order<T> order) {
        this.order = order;
    }

    static <T extends Token> T spawn(
            ActorContext<Command> parent, JobContext job, String name, Blueprint<T> plan, @Nullable Request creation) {
        Order<T> order = new Order<>(job, name, plan, creation, new AtomicReference<>());
        return order.token(
                parent.spawnAnonymous(new ObjectStart<>(order), job.kernel().lockstep() ? Kernel.PROPS : plan.props()));
    }

    /** A constructor may run a program's own code, such as a device's. If that throws, the creation fails and no more. */
    @Override
    public Behavior<Command> apply(TypedActorContext<Command> typed) {
        Order<T> taken = requireNonNull(order);
        order = null;
        ActorContext<Command> context = typed.asJava();
        T token = taken.token(context.getSelf());
        ObjectActor<T> actor;
        try {
            actor = taken.plan().create(new ObjectArgs<>(context, taken.job(), token));
        } catch (RuntimeException failure) {
            Request request = requireNonNull(taken.creation());
            new InternalCall.Release(taken.job().job(), token).post(request.caller());
            new Replies(new Reporter(token, taken.job().kernel().observer()))
                    .refuse(request, Status.PARAM, failure.toString());
            return Behaviors.stopped();
        }
        return actor.begin(taken.creation(), taken.plan());
    }
}
