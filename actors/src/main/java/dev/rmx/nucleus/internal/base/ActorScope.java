package dev.rmx.nucleus.internal.base;

import akka.actor.InternalActorRef;
import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.BehaviorInterceptor;
import akka.actor.typed.PostStop;
import akka.actor.typed.PreRestart;
import akka.actor.typed.Signal;
import akka.actor.typed.TypedActorContext;
import akka.actor.typed.internal.AdaptMessage;
import akka.actor.typed.internal.InterceptorImpl;
import akka.actor.typed.internal.TimerSchedulerImpl;
import akka.actor.typed.internal.UnstashException;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Adapter;
import akka.actor.typed.javadsl.Behaviors;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One life of an actor as a caller: it lasts until the actor stops or is restarted. */
public final class ActorScope<T> extends BehaviorInterceptor<Object, Object> {
    /** Akka has no place for an actor's own extras, and an actor that asks again must get the scope that it has. */
    private static final Map<ActorRef<?>, ActorScope<?>> OPEN = new ConcurrentHashMap<>();

    /** Akka drops the message of a timer that it does not know. An adapter has no other way to yield nothing quietly. */
    private static final Object NOTHING = new TimerSchedulerImpl.TimerMsg("an answer to an earlier life", 0, "nobody");

    private final ActorRef<T> self;
    private final CallerRef caller;
    private Function<Object, T> wrap;

    private ActorScope(ActorContext<T> context, Function<Object, T> wrap) {
        super(Object.class);
        this.self = context.getSelf();
        this.wrap = wrap;
        this.caller = new CallerRef(context.getSystem().classicSystem(), this::deliver);
    }

    /** @param body gets the scope's address, and the actor's name */
    @SuppressWarnings("unchecked")
    public static <T> Behavior<T> around(
            Function<Object, T> wrap, BiFunction<ActorRef<Object>, String, Behavior<T>> body) {
        return Behaviors.withTimers(neededForNothing -> Behaviors.setup(context -> {
            String name = context.getSelf().path().name();
            ActorScope<T> open = (ActorScope<T>) OPEN.get(context.getSelf());
            if (open != null) {
                open.wrap = wrap;
                return body.apply(open.caller.ref(), name);
            }
            ActorScope<T> scope = new ActorScope<>(context, wrap);
            OPEN.put(scope.self, scope);
            Behavior<T> inner = Behaviors.setup(unused -> body.apply(scope.caller.ref(), name));
            return Behaviors.intercept(() -> scope, inner.unsafeCast()).unsafeCast();
        }));
    }

    private void deliver(Object answer, @Nullable Grant grant) {
        Object adapted =
                new AdaptMessage<Object, Object>(answer, seen -> caller.take(grant) ? wrap.apply(seen) : NOTHING);
        Wakes.tell((InternalActorRef) Adapter.toClassic(self), adapted, grant);
    }

    @Override
    public Behavior<Object> aroundStart(TypedActorContext<Object> context, PreStartTarget<Object> target) {
        boolean lives = false;
        try {
            Behavior<Object> started = target.start(context);
            lives = Behavior.isAlive(started);
            return started;
        } finally {
            // An actor that fails or stops as it starts gets no signal.
            if (!lives) {
                close();
            }
        }
    }

    @Override
    public Behavior<Object> aroundReceive(
            TypedActorContext<Object> context, Object message, ReceiveTarget<Object> target) {
        try {
            return target.apply(context, message);
        } catch (UnstashException failed) {
            // Akka signals only the behaviour that was unstashing, and that does not include this.
            throw new UnstashException<>(failed.cause(), within(failed.behavior()));
        }
    }

    @SuppressWarnings("unchecked")
    private Behavior<Object> within(Object behavior) {
        return new InterceptorImpl<>(this, (Behavior<Object>) behavior);
    }

    @Override
    public Behavior<Object> aroundSignal(
            TypedActorContext<Object> context, Signal signal, SignalTarget<Object> target) {
        try {
            return target.apply(context, signal);
        } finally {
            if (signal instanceof PreRestart || signal instanceof PostStop) {
                close();
            }
        }
    }

    private void close() {
        if (OPEN.remove(self, this)) {
            caller.close();
        }
    }
}
