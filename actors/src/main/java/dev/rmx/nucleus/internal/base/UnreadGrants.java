package dev.rmx.nucleus.internal.base;

import akka.actor.typed.ActorSystem;
import akka.actor.typed.ExtensionId;
import akka.actor.typed.javadsl.Adapter;

/** Gives back the grants that end in an actor system's dead letters. */
@SuppressWarnings("serial")
public final class UnreadGrants extends DeadLetterListener {
    private static final ExtensionId<UnreadGrants> ID = new ExtensionId<>() {
        @Override
        public UnreadGrants createExtension(ActorSystem<?> system) {
            UnreadGrants listener = new UnreadGrants(system.classicSystem());
            listener.subscribe(system.classicSystem());
            return listener;
        }
    };

    private UnreadGrants(akka.actor.ActorSystem system) {
        super(system, "rmx-unread-grants");
    }

    public static void listen(akka.actor.ActorSystem system) {
        ID.apply(Adapter.toTyped(system));
    }

    @Override
    protected void onDeadLetter(Object message, akka.actor.ActorRef sender) {
        if (sender instanceof Grant grant) {
            grant.deadLettered();
        }
    }
}
