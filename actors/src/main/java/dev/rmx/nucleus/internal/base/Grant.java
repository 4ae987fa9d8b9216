package dev.rmx.nucleus.internal.base;

import akka.actor.ActorCell;
import akka.actor.ActorRefProvider;
import akka.actor.InternalActorRef;
import akka.actor.typed.ActorRef;
import akka.actor.typed.internal.AdaptWithRegisteredMessageAdapter;
import akka.actor.typed.internal.adapter.ActorAdapter;
import java.lang.invoke.VarHandle;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import org.jspecify.annotations.Nullable;

/**
 * A message, units or a region on the way to a caller. It is settled once: accepted when the caller's code sees the
 * answer, or else given back.
 *
 * <p>It travels as the Akka <em>sender</em> of the answer. Akka keeps the sender of a dead letter, and typed code cannot
 * pass one on, so an answer that nobody read is told from a copy that somebody forwarded. A plain actor therefore needs
 * no acknowledgement: its grant comes back through {@link UnreadGrants} or not at all.
 */
@SuppressWarnings("serial")
public abstract class Grant extends DirectRef {
    private static final AtomicIntegerFieldUpdater<Grant> SETTLED =
            AtomicIntegerFieldUpdater.newUpdater(Grant.class, "settled");

    @SuppressWarnings("UnusedVariable") // SETTLED reads it.
    private volatile int settled;

    private @Nullable InternalActorRef recipient;

    // A task may pass the grant on while the first delivery is still returning, so these name the thread. Each
    // thread only compares them with itself, so they need not be volatile.
    private @Nullable Thread delivering;

    private @Nullable Thread bouncedOn;

    protected Grant(ActorRefProvider provider) {
        super(provider, provider.deadLetters().path());
    }

    /** The caller's code has seen the answer. */
    protected abstract void accepted();

    /** Has the object that granted this take it back. Any thread may call it. */
    public abstract void sendBack();

    /** What is sent in place of the answer, for a grant that must hear when even a plain actor reads it. */
    protected Object wrap(Object answer, InternalActorRef reader) {
        return answer;
    }

    /** Returns false if it has already gone back, and the answer must not be shown. */
    public final boolean accept() {
        boolean inTime = SETTLED.compareAndSet(this, 0, 1);
        if (inTime) {
            accepted();
        }
        return inTime;
    }

    /** Does nothing if it is already settled. */
    public final void giveBack() {
        if (SETTLED.compareAndSet(this, 0, 1)) {
            if (delivering == Thread.currentThread()) {
                bouncedOn = Thread.currentThread();
            } else {
                sendBack();
            }
        }
    }

    /**
     * Sends the answer. Returns false if it was refused on the spot: then the sender takes the grant back itself, before
     * anything later can overtake it.
     */
    public final <A> boolean deliver(A answer, ActorRef<A> replyTo, ActorRef<?> caller) {
        InternalActorRef to = Refs.classic(replyTo);
        if (to == null) {
            replyTo.tell(answer);
            return accept();
        }
        if (to.provider() != provider()) {
            UnreadGrants.listen(to.provider().guardian().underlying().system());
        }
        // An adapter drops the sender, so this does the adapter's work.
        InternalActorRef owner = Refs.adapted(to, caller);
        Object message = owner == null ? answer : new AdaptWithRegisteredMessageAdapter<>(answer);
        recipient = owner == null ? to : owner;
        ActorCell cell = Refs.cell(recipient);
        akka.dispatch.Mailbox mailbox = cell == null ? null : cell.mailbox();
        delivering = Thread.currentThread();
        Wakes.tell(recipient, wrap(message, recipient), this);
        if (cell != null && mailbox != null && mailbox.isClosed() && mailbox.actor() != null) {
            sweep(cell, mailbox);
        }
        delivering = null;
        return bouncedOn != Thread.currentThread();
    }

    /**
     * Akka loses a message that enters a mailbox just after its stopping actor has emptied it. This empties it again, once
     * that actor is done, since the queue allows one reader at a time. The wait is for a few instructions of Akka's own.
     */
    @SuppressWarnings("ThreadPriorityCheck")
    private static void sweep(ActorCell cell, akka.dispatch.Mailbox mailbox) {
        while (cell.props() != ActorCell.terminatedProps()) {
            Thread.yield();
            VarHandle.acquireFence();
        }
        synchronized (mailbox) {
            mailbox.cleanUp();
        }
    }

    /** Whether it was sent to this actor, and not forwarded there. */
    public final boolean isOriginalFor(akka.actor.ActorRef actor) {
        return actor.equals(recipient);
    }

    /** A classic actor's {@code forward} keeps the sender, so what is lost while such an actor lives is only a copy. */
    final void deadLettered() {
        ActorCell cell = recipient == null ? null : Refs.cell(recipient);
        boolean isCopy = cell != null
                && delivering != Thread.currentThread()
                && !cell.isTerminated()
                && !(cell.actor() instanceof ActorAdapter);
        if (!isCopy) {
            giveBack();
        }
    }

    /** A classic actor may reply to its sender, which is nobody. */
    @Override
    protected final void receive(Object message, akka.actor.@Nullable ActorRef sender) {}
}
