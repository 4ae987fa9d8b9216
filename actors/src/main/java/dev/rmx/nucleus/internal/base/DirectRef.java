package dev.rmx.nucleus.internal.base;

import akka.actor.ActorPath;
import akka.actor.ActorRef;
import akka.actor.ActorRefProvider;
import akka.actor.EmptyLocalActorRef;
import akka.dispatch.sysmsg.SystemMessage;
import org.jspecify.annotations.Nullable;

/** An address with no actor: it takes each message on its sender's thread. It never stops, so nobody need watch it. */
@SuppressWarnings("serial")
public abstract class DirectRef extends EmptyLocalActorRef {
    /** Two with the same path are equal. */
    @SuppressWarnings("NullAway")
    protected DirectRef(ActorRefProvider provider, ActorPath path) {
        super(provider, path, null);
    }

    protected abstract void receive(Object message, @Nullable ActorRef sender);

    @Override
    public final void $bang(Object message, @Nullable ActorRef sender) {
        receive(message, sender);
    }

    @Override
    public final void sendSystemMessage(SystemMessage message) {}

    @Override
    @SuppressWarnings("deprecation")
    public final boolean isTerminated() {
        return false;
    }
}
