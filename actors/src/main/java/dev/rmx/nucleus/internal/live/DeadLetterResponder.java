package dev.rmx.nucleus.internal.live;

import akka.actor.AllDeadLetters;
import akka.actor.WrappedMessage;
import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.Extension;
import akka.actor.typed.ExtensionId;
import akka.actor.typed.Props;
import akka.actor.typed.internal.AdaptWithRegisteredMessageAdapter;
import akka.actor.typed.javadsl.Adapter;
import akka.actor.typed.javadsl.Behaviors;
import dev.rmx.nucleus.Answer;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Caller;
import dev.rmx.nucleus.Mailbox;
import dev.rmx.nucleus.Message;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Semaphore;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.Task;
import dev.rmx.nucleus.internal.object.Answers;
import dev.rmx.nucleus.internal.object.InternalCall;

/**
 * Answers for actors that have stopped, one to an actor system. A request to a deleted object is answered
 * E$EXIST, so that nothing of it need stay behind. A message or units granted to an actor that never saw them go back.
 */
public final class DeadLetterResponder implements Extension {
    private static final ExtensionId<DeadLetterResponder> ID = new Id();

    private DeadLetterResponder() {}

    public static void install(ActorSystem<?> system) {
        ID.apply(system);
    }

    private static Behavior<AllDeadLetters> behavior() {
        return Behaviors.receive((context, letter) -> {
            Object message = unwrap(letter.message());
            if (message instanceof Request request) {
                Answers.send(request, Status.EXIST, null, "it has been deleted");
            } else if (message instanceof Answer<?> answer && answer.isOk()) {
                giveBack(
                        answer,
                        Caller.of(context.getSystem().<Answer<?>>ignoreRef()).named("undertaker"));
            }
            return Behaviors.same();
        });
    }

    private static Object unwrap(Object message) {
        if (message instanceof WrappedMessage wrapped) {
            return unwrap(wrapped.message());
        }
        return message instanceof AdaptWithRegisteredMessageAdapter<?> adapted ? adapted.msg() : message;
    }

    private static void giveBack(Answer<?> answer, Caller caller) {
        Call<?> call = answer.call() instanceof Task.Perform<?> perform ? perform.call() : answer.call();
        if (call instanceof Mailbox.Receive receive) {
            new InternalCall.Restore(receive.target(), answer.get(Message.class)).tell(caller);
        } else if (call instanceof Semaphore.ReceiveUnits receive && receive.units() > 0) {
            receive.target().sendUnits(receive.units()).tell(caller);
        }
    }

    private static final class Id extends ExtensionId<DeadLetterResponder> {
        @Override
        public DeadLetterResponder createExtension(ActorSystem<?> system) {
            ActorRef<AllDeadLetters> actor = system.systemActorOf(behavior(), "rmx-dead-letters", Props.empty());
            // The classic event stream subscribes at once; the typed one would by a message, leaving a gap.
            system.classicSystem().eventStream().subscribe(Adapter.toClassic(actor), AllDeadLetters.class);
            return new DeadLetterResponder();
        }
    }
}
