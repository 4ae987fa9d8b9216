package dev.rmx.nucleus.internal.live;

import akka.actor.typed.ActorSystem;
import akka.actor.typed.ExtensionId;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.internal.base.DeadLetterListener;
import dev.rmx.nucleus.internal.base.UnreadGrants;
import dev.rmx.nucleus.internal.object.Answers;
import dev.rmx.nucleus.internal.object.Replies;

/** Answers E$EXIST to requests that reach the dead letters, so that nothing of a deleted object need stay behind. */
@SuppressWarnings("serial")
public final class DeadLetterResponder extends DeadLetterListener {
    private static final ExtensionId<DeadLetterResponder> ID = new ExtensionId<>() {
        @Override
        public DeadLetterResponder createExtension(ActorSystem<?> system) {
            DeadLetterResponder listener = new DeadLetterResponder(system.classicSystem());
            listener.subscribe(system.classicSystem());
            return listener;
        }
    };

    private DeadLetterResponder(akka.actor.ActorSystem system) {
        super(system, "rmx-dead-letters");
    }

    /** Readies an actor system for any number of nuclei. */
    public static void install(ActorSystem<?> system) {
        ID.apply(system);
        UnreadGrants.listen(system.classicSystem());
    }

    @Override
    protected void onDeadLetter(Object message, akka.actor.ActorRef sender) {
        if (message instanceof Request request) {
            Answers.send(request, Status.EXIST, null, Replies.DELETED);
        }
    }
}
