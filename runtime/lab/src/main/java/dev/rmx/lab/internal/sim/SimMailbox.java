package dev.rmx.lab.internal.sim;

import akka.actor.ActorCell;
import akka.dispatch.BoundedDequeBasedMessageQueue;
import akka.dispatch.BoundedMessageQueueSemantics;
import akka.dispatch.BoundedQueueBasedMessageQueue;
import akka.dispatch.ControlAwareMessageQueueSemantics;
import akka.dispatch.Envelope;
import akka.dispatch.Mailbox;
import akka.dispatch.MessageQueue;
import akka.dispatch.NodeMessageQueue;
import akka.dispatch.QueueBasedMessageQueue;
import akka.dispatch.UnboundedDequeBasedMailbox;
import akka.dispatch.UnboundedMailbox;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An actor's real mailbox, as a source of steps. Most messages are handled in the step that delivers them. One waits
 * here if the actor is suspended or has unstashed others, or if its mailbox is of a kind that may reorder or drop.
 */
final class SimMailbox {
    private static final ClassValue<Boolean> IS_PLAIN_QUEUE = new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
            return type == NodeMessageQueue.class
                    || type == UnboundedMailbox.MessageQueue.class
                    || type == UnboundedDequeBasedMailbox.MessageQueue.class
                    || type.getName().startsWith("dev.rmx.nucleus.internal.");
        }
    };

    private final Node actor;
    private final InFlight inFlight;
    private final Channel channel;

    /** What senders would be blocked on, until a full mailbox that blocks has room. */
    private final ArrayDeque<Envelope> waitingForRoom = new ArrayDeque<>(0);

    /** In order of arrival, to show which is likely to be next without taking it. */
    private final List<Envelope> arrived = new ArrayList<>();

    private SimMailbox(Node actor, InFlight inFlight) {
        this.actor = actor;
        this.inFlight = inFlight;
        this.channel = inFlight.newChannel(actor, actor);
    }

    static SimMailbox of(Node actor, InFlight inFlight) {
        if (actor.mailbox == null) {
            actor.mailbox = new SimMailbox(actor, inFlight);
        }
        return actor.mailbox;
    }

    /** Whether a message that arrives now would certainly be the next that the actor handles. */
    static boolean canBeSkipped(ActorCell cell) {
        Mailbox mailbox = cell.mailbox();
        return IS_PLAIN_QUEUE.get(mailbox.messageQueue().getClass())
                && mailbox.shouldProcessMessage()
                && !mailbox.hasMessages();
    }

    void arrive(Envelope envelope) {
        waitingForRoom.add(envelope);
        admit();
    }

    /** The next message, unless the mailbox turns out to have none. */
    @Nullable
    Envelope take() {
        Envelope next = actor.cell().mailbox().dequeue();
        arrived.removeIf(each -> each == next);
        admit();
        return next;
    }

    /** Offers the actor's next turn as a step, or withdraws it. What the actor has sent itself arrives first. */
    void refresh() {
        Mailbox mailbox = actor.cell().mailbox();
        Channel fromSelf = actor.inbound.get(actor);
        boolean isReady = mailbox.shouldProcessMessage()
                && mailbox.hasMessages()
                && (fromSelf == null
                        || fromSelf.letters.isEmpty()
                        || IS_PLAIN_QUEUE.get(mailbox.messageQueue().getClass()));
        Letter offered = channel.letters.poll();
        if (isReady) {
            Object next = peek(mailbox.messageQueue());
            channel.letters.add(
                    offered == null
                            ? inFlight.letter(channel, Channel.Kind.MAILBOX, next, CausalPast.NONE)
                            : new Letter(channel, Channel.Kind.MAILBOX, next, offered.cause, offered.sentAt));
        }
        if (isReady != (offered != null)) {
            inFlight.file(channel);
        }
        if (mailbox.isClosed()) {
            admit();
        }
    }

    private Object peek(MessageQueue queue) {
        if (queue instanceof ControlAwareMessageQueueSemantics aware
                && !aware.controlQueue().isEmpty()) {
            return aware.controlQueue().element();
        }
        Envelope next = queue instanceof QueueBasedMessageQueue based
                ? based.queue().peek()
                : arrived.isEmpty() ? null : arrived.get(0);
        return next == null ? "its next message" : next;
    }

    private void admit() {
        Mailbox mailbox = actor.cell().mailbox();
        MessageQueue queue = mailbox.messageQueue();
        while (!waitingForRoom.isEmpty() && !wouldBlock(queue)) {
            Envelope envelope = waitingForRoom.remove();
            int before = queue instanceof BoundedMessageQueueSemantics ? queue.numberOfMessages() : -1;
            mailbox.enqueue(actor.cell().self(), envelope);
            if (before < 0 || queue.numberOfMessages() > before) {
                arrived.add(envelope);
            }
        }
    }

    private static boolean wouldBlock(MessageQueue queue) {
        if (queue instanceof BoundedQueueBasedMessageQueue bounded) {
            return bounded.pushTimeOut().length() != 0 && bounded.queue().remainingCapacity() == 0;
        }
        return queue instanceof BoundedDequeBasedMessageQueue bounded
                && bounded.pushTimeOut().length() != 0
                && bounded.queue().remainingCapacity() == 0;
    }
}
