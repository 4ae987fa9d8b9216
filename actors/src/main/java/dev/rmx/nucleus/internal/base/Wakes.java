package dev.rmx.nucleus.internal.base;

import akka.actor.ActorCell;
import akka.actor.ActorRef;
import akka.actor.InternalActorRef;
import akka.dispatch.Dispatcher;
import akka.dispatch.Mailbox;
import akka.dispatch.NodeMessageQueue;
import akka.dispatch.UnboundedMailbox;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.ForkJoinWorkerThread;
import org.jspecify.annotations.Nullable;

/** Sends an actor what it has been waiting for. An idle one on the sender's own pool is run through {@link RunNext}. */
final class Wakes {
    private static final ThreadLocal<RunNext> RUN_NEXT =
            ThreadLocal.withInitial(() -> new RunNext(ForkJoinTask.getPool(), Wakes::runNext));

    private Wakes() {}

    private static RunNext runNext() {
        return RUN_NEXT.get();
    }

    static void tell(InternalActorRef actor, Object message, @Nullable ActorRef sender) {
        Mailbox mailbox = claim(actor);
        try {
            actor.tell(message, sender);
        } finally {
            if (mailbox != null) {
                runNext().submit(mailbox);
            }
        }
    }

    /** Marks the mailbox as scheduled, so that Akka only queues the message. Null if Akka should schedule it. */
    private static @Nullable Mailbox claim(InternalActorRef actor) {
        // Adding to a queue that has work in it wakes no thread anyway.
        if (!(Thread.currentThread() instanceof ForkJoinWorkerThread worker) || ForkJoinTask.getQueuedTaskCount() > 0) {
            return null;
        }
        ActorCell cell = Refs.cell(actor);
        if (cell == null || cell.dispatcher().getClass() != Dispatcher.class) {
            return null;
        }
        Mailbox mailbox = cell.mailbox();
        boolean isClaimed = neverBlocks(mailbox)
                && !mailbox.isClosed()
                && ((Dispatcher) cell.dispatcher()).executorService().executor() == worker.getPool()
                && mailbox.setAsScheduled();
        return isClaimed ? mailbox : null;
    }

    /** A sender that waited for room would wait for itself. */
    private static boolean neverBlocks(Mailbox mailbox) {
        return mailbox.messageQueue() instanceof NodeMessageQueue
                || mailbox.messageQueue() instanceof UnboundedMailbox.MessageQueue;
    }
}
