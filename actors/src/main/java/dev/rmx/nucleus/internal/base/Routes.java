package dev.rmx.nucleus.internal.base;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Extension;
import akka.actor.typed.ExtensionId;
import akka.actor.typed.javadsl.Adapter;
import java.util.function.UnaryOperator;

/**
 * The way to objects on other members of a cluster. Akka's own remote reference may drop a call, so a token made from
 * one gets the cluster module's reference to the same actor instead.
 */
public final class Routes implements Extension {
    private static final ExtensionId<Routes> ID = new ExtensionId<>() {
        @Override
        public Routes createExtension(ActorSystem<?> system) {
            return new Routes();
        }
    };

    private volatile UnaryOperator<ActorRef<?>> reliable = UnaryOperator.identity();

    private Routes() {}

    public static void install(ActorSystem<?> system, UnaryOperator<ActorRef<?>> reliable) {
        ID.apply(system).reliable = reliable;
    }

    public static <T> ActorRef<T> to(ActorRef<T> object) {
        akka.actor.InternalActorRef classic = Refs.classic(object);
        if (classic == null || classic.isLocal()) {
            return object;
        }
        ActorSystem<?> system =
                Adapter.toTyped(classic.provider().guardian().underlying().system());
        return ID.apply(system).reliable.apply(object).unsafeUpcast();
    }

    public static boolean isRemote(ActorRef<?> object) {
        return object.path().address().hasGlobalScope();
    }
}
