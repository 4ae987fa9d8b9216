package dev.rmx.nucleus;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.ActorContext;
import dev.rmx.nucleus.internal.base.ActorScope;
import java.util.function.Function;

/**
 * Who makes a call.
 *
 * @param name appears in snapshots and traces
 * @param priority orders priority queues: 0 is most urgent, 255 least
 * @param actor the caller's identity: when it stops, its waits are withdrawn and its regions pass on
 * @param replyTo gets the answers
 * @param isTask set by the runtime for a task's own calls
 */
public record Caller(String name, int priority, ActorRef<?> actor, ActorRef<Answer<?>> replyTo, boolean isTask) {
    public static final int DEFAULT_PRIORITY = 128;

    public Caller {
        requireNonNull(name, "name");
        requireNonNull(actor, "actor");
        requireNonNull(replyTo, "replyTo");

        if (priority < 0 || priority > 255) {
            throw new IllegalArgumentException("a priority is 0 to 255, not " + priority);
        }
    }

    /** An actor that takes answers as they are. */
    public static Caller of(ActorRef<? super Answer<?>> actor) {
        return new Caller(actor.path().name(), DEFAULT_PRIORITY, actor, actor.unsafeUpcast(), false);
    }

    /** An actor that wraps answers in a message of its own. An actor has one such wrapper: the latest. */
    @SuppressWarnings("unchecked")
    public static <T> Caller of(ActorContext<T> context, Function<Answer<?>, T> wrap) {
        requireNonNull(wrap, "wrap");
        ActorRef<Answer<?>> adapter = context.messageAdapter((Class<Answer<?>>) (Class<?>) Answer.class, wrap::apply);
        return new Caller(context.getSelf().path().name(), DEFAULT_PRIORITY, context.getSelf(), adapter, false);
    }

    /**
     * A caller for as long as this life of an actor lasts, in the manner of {@code Behaviors.withTimers}. When the actor
     * stops, or a supervisor around this behaviour restarts it, its waits end, its regions pass on, and what it had been
     * granted but not yet seen goes back. An actor that comes here again meanwhile gets the same caller, with the new wrapper.
     *
     * @param wrap turns an answer into a message of the actor's own
     */
    public static <T> Behavior<T> scoped(Function<Answer<?>, T> wrap, Function<Caller, Behavior<T>> body) {
        requireNonNull(wrap, "wrap");
        requireNonNull(body, "body");
        return ActorScope.around(
                answer -> wrap.apply((Answer<?>) answer),
                (address, name) -> body.apply(of(address).named(name)));
    }

    public Caller named(String newName) {
        return new Caller(newName, priority, actor, replyTo, isTask);
    }

    public Caller withPriority(int newPriority) {
        return new Caller(name, newPriority, actor, replyTo, isTask);
    }
}
