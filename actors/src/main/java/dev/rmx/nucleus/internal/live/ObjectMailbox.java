package dev.rmx.nucleus.internal.live;

import akka.actor.ActorRef;
import akka.actor.ActorSystem;
import akka.dispatch.AbstractNodeQueue;
import akka.dispatch.Envelope;
import akka.dispatch.MailboxType;
import akka.dispatch.MessageQueue;
import com.typesafe.config.Config;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import scala.Option;

/**
 * Akka's single-consumer mailbox, less one gap: there, a message that arrives just as its actor stops can miss both the
 * actor and the dead letters. The {@link DeadLetterResponder} must see every such request.
 */
public final class ObjectMailbox implements MailboxType {
    /** Akka calls this constructor. */
    public ObjectMailbox(ActorSystem.Settings settings, Config config) {}

    @Override
    public MessageQueue create(Option<ActorRef> owner, Option<ActorSystem> system) {
        return new Envelopes();
    }

    private record Closed(MessageQueue deadLetters, AtomicInteger sweeps) {}

    @SuppressWarnings("serial")
    private static final class Envelopes extends AbstractNodeQueue<Envelope> implements MessageQueue {
        private volatile @Nullable Closed closed;

        @Override
        public void enqueue(ActorRef receiver, Envelope envelope) {
            add(envelope);
            Closed closed = this.closed;
            if (closed != null) {
                sweep(receiver, closed);
            }
        }

        @Override
        public Envelope dequeue() {
            return poll();
        }

        @Override
        public int numberOfMessages() {
            return count();
        }

        @Override
        public boolean hasMessages() {
            return !isEmpty();
        }

        @Override
        public void cleanUp(ActorRef owner, MessageQueue deadLetters) {
            Closed closed = new Closed(deadLetters, new AtomicInteger());
            this.closed = closed;
            sweep(owner, closed);
        }

        /** The queue allows one consumer, so whoever comes first sweeps for those who come meanwhile. */
        private void sweep(ActorRef owner, Closed closed) {
            if (closed.sweeps().getAndIncrement() == 0) {
                do {
                    for (Envelope envelope = poll(); envelope != null; envelope = poll()) {
                        closed.deadLetters().enqueue(owner, envelope);
                    }
                } while (closed.sweeps().decrementAndGet() != 0);
            }
        }
    }
}
