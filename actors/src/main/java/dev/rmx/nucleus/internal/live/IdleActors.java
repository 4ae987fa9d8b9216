package dev.rmx.nucleus.internal.live;

import static java.util.Objects.requireNonNull;

import akka.actor.ActorCell;
import akka.actor.typed.ActorRef;
import akka.actor.typed.internal.adapter.ActorAdapter;
import akka.dispatch.Dispatcher;
import akka.dispatch.Envelope;
import akka.dispatch.Mailbox;
import dev.rmx.nucleus.internal.base.Refs;
import dev.rmx.nucleus.internal.object.ObjectActor;
import scala.util.control.NonFatal;

/** Gives a thread the sole use of an actor, by the flag that Akka's own dispatchers set before they run one. */
public final class IdleActors {
    private IdleActors() {}

    /** Sends a message, and if the actor is idle, has it handled at once on this thread. */
    public static <T> void tell(ActorRef<T> actor, T message) {
        ActorCell cell = Refs.cell(requireNonNull(Refs.classic(actor)));
        // Other kinds of dispatcher need not use the flag.
        if (cell == null || !(cell.dispatcher() instanceof Dispatcher) || !claim(cell)) {
            actor.tell(message);
            return;
        }
        try {
            cell.invoke(Envelope.apply(message, akka.actor.ActorRef.noSender(), cell.system()));
        } finally {
            release(cell);
        }
    }

    /** False unless a new message would be the next thing that the actor handles. If true, {@link #release} must follow. */
    static boolean claim(ActorCell actor) {
        // A stopping actor swaps its mailbox for a closed one while it is still scheduled, so neither can be claimed.
        if (!actor.mailbox().setAsScheduled()) {
            return false;
        }
        if (hasNothingToDo(actor)) {
            return true;
        }
        release(actor);
        return false;
    }

    static boolean hasNothingToDo(ActorCell claimed) {
        Mailbox mailbox = claimed.mailbox();
        return mailbox.shouldProcessMessage() && !mailbox.hasSystemMessages() && !mailbox.hasMessages();
    }

    /** Akka's own way to a handler takes longer than a queue's or a task's handler does, so this goes round it if it can. */
    static void invoke(ActorCell claimed, Envelope envelope) {
        try {
            if (claimed.actor() instanceof ActorAdapter<?> adapter
                    && adapter.currentBehavior() instanceof ObjectActor<?> object
                    && object.handlesDirectly(envelope.message(), envelope.sender())) {
                return;
            }
        } catch (RuntimeException | Error failure) {
            if (!NonFatal.apply(failure)) {
                throw failure;
            }
            claimed.handleInvokeFailure(scala.collection.immutable.List$.MODULE$.empty(), failure);
            return;
        }
        claimed.invoke(envelope);
    }

    /** What has come meanwhile goes to the pool. */
    static void release(ActorCell claimed) {
        Mailbox mailbox = claimed.mailbox();
        mailbox.setAsIdle();
        if (mailbox.canBeScheduledForExecution(false, false)) {
            claimed.dispatcher().registerForExecution(mailbox, false, false);
        }
    }
}
