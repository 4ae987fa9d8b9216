package dev.rmx.nucleus.internal.base;

import akka.actor.ActorCell;
import akka.actor.ActorRefProvider;
import akka.actor.ActorRefWithCell;
import akka.actor.FunctionRef;
import akka.actor.InternalActorRef;
import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.internal.adapter.ActorRefAdapter;
import akka.actor.typed.javadsl.Adapter;
import org.jspecify.annotations.Nullable;

/** Looks behind Akka's actor references. */
public final class Refs {
    private static final String NAME = "rmx";

    private Refs() {}

    /** Null for a reference that belongs to no actor system, such as a test inbox's. */
    public static @Nullable InternalActorRef classic(ActorRef<?> ref) {
        if (ref instanceof ActorRefAdapter<?> adapter) {
            return adapter.classicRef();
        }
        return ref instanceof ActorSystem<?> ? (InternalActorRef) Adapter.toClassic(ref) : null;
    }

    public static boolean canStop(ActorRef<?> ref) {
        InternalActorRef classic = classic(ref);
        return classic != null && !(classic instanceof DirectRef);
    }

    @SuppressWarnings("deprecation")
    public static boolean hasStopped(ActorRef<?> ref) {
        InternalActorRef classic = classic(ref);
        return classic != null && classic.isTerminated();
    }

    /** Whether this is the address of a future, stream or scope, whose grants are each accepted or given back. */
    public static boolean reportsWhatItSees(ActorRef<?> ref) {
        InternalActorRef classic = classic(ref);
        return classic instanceof DirectRef
                || (classic instanceof FunctionRef && classic.path().name().startsWith(NAME));
    }

    /** A path that nothing else has, for an address of the runtime's own. */
    public static akka.actor.ActorPath newPath(ActorRefProvider provider) {
        return provider.tempPath(NAME);
    }

    public static ActorRefProvider provider(akka.actor.ActorSystem system) {
        return ((akka.actor.ExtendedActorSystem) system).provider();
    }

    public static @Nullable ActorCell cell(InternalActorRef ref) {
        return ref instanceof ActorRefWithCell actor && actor.underlying() instanceof ActorCell cell ? cell : null;
    }

    /** The actor behind a typed message adapter that has not stopped; null for any other reference. */
    @SuppressWarnings("deprecation")
    static @Nullable InternalActorRef adapted(InternalActorRef ref, ActorRef<?> likelyOwner) {
        if (!(ref instanceof FunctionRef) || !ref.path().name().endsWith("-adapter")) {
            return null;
        }
        InternalActorRef owner = likelyOwner.path() == ref.path().parent()
                ? classic(likelyOwner)
                : ref.provider()
                        .rootGuardian()
                        .getChild(ref.path().parent().elements().iterator());
        // Asked last, since an adapter that still lives proves that the actor found is not a later one of that name.
        return owner instanceof ActorRefWithCell && !ref.isTerminated() ? owner : null;
    }
}
