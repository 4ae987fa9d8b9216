package dev.rmx.terminal.internal;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Props;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Command;
import dev.rmx.nucleus.Token;
import dev.rmx.nucleus.internal.object.Blueprint;
import dev.rmx.nucleus.internal.object.Kernel;
import dev.rmx.nucleus.internal.object.ObjectActor;
import dev.rmx.nucleus.internal.object.ObjectArgs;
import dev.rmx.nucleus.internal.object.Reply;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;

/** A blueprint made of the constructors of a token and its actor. */
public record ObjectPlan<T extends Token>(
        BiFunction<ActorRef<Command>, String, T> newToken,
        Function<ObjectArgs<T>, ObjectActor<T>> newActor,
        Props props)
        implements Blueprint<T> {
    public ObjectPlan(
            BiFunction<ActorRef<Command>, String, T> newToken, Function<ObjectArgs<T>, ObjectActor<T>> newActor) {
        this(newToken, newActor, Kernel.PROPS);
    }

    /** A connection only checks calls and passes them on, so like a queue it runs on its caller's thread when idle. */
    public static <T extends Token> ObjectPlan<T> ofConnection(
            BiFunction<ActorRef<Command>, String, T> newToken, Function<ObjectArgs<T>, ObjectActor<T>> newActor) {
        return new ObjectPlan<>(newToken, newActor, Kernel.QUEUE_PROPS);
    }

    /** Starts an object that cannot be without some call's result: if that fails, so does its creation. */
    public static <T extends Token, V> void startWith(
            ObjectActor<T> actor, Reply<T> creation, Call<V> call, Consumer<V> then) {
        creation.orDeleted();
        actor.calls().call(call, answer -> {
            if (answer.isOk()) {
                then.accept(answer.get());
                creation.ok(actor.token);
            } else {
                creation.refuse(answer.status(), answer.detail());
                actor.die();
            }
        });
    }

    @Override
    public T token(ActorRef<Command> ref, String name) {
        return newToken.apply(ref, name);
    }

    @Override
    public ObjectActor<T> create(ObjectArgs<T> args) {
        return newActor.apply(args);
    }
}
