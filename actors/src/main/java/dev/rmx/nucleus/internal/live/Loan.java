package dev.rmx.nucleus.internal.live;

import static java.util.Objects.requireNonNull;

import akka.actor.ActorCell;
import akka.actor.typed.ActorRef;
import akka.dispatch.Envelope;
import dev.rmx.nucleus.Command;
import org.jspecify.annotations.Nullable;

/** A task's thread, lent to the idle actors that its call sets off. It runs only so many, since its task is waiting for it. */
public final class Loan {
    private static final int MOST_RUNS = 8;
    private static final ThreadLocal<@Nullable Loan> CURRENT = new ThreadLocal<>();

    private final @Nullable ActorCell[] actors = new ActorCell[MOST_RUNS];
    private final @Nullable Envelope[] messages = new Envelope[MOST_RUNS];
    private int runs = MOST_RUNS;
    private boolean interrupted;

    /** The actor that was told first. It is kept to the end, since the answer usually comes back to it. */
    private @Nullable ActorCell task;

    /** It takes no message while it has one, since that one might stop it. */
    private boolean taskIsFree;

    /** Call on the thread that is to be lent. */
    public Loan() {
        CURRENT.set(this);
    }

    /** Whether the current thread is on loan and will handle the message. */
    static boolean takes(ActorCell actor, Envelope message) {
        Loan loan = CURRENT.get();
        return loan != null && loan.take(actor, message);
    }

    private boolean take(ActorCell actor, Envelope message) {
        if (runs == MOST_RUNS
                || !(actor == task ? taskIsFree && IdleActors.hasNothingToDo(actor) : IdleActors.claim(actor))) {
            return false;
        }
        if (runs == 0 || actor == task) {
            task = actor;
            taskIsFree = false;
        }
        actors[runs] = actor;
        messages[runs++] = message;
        return true;
    }

    public void tell(ActorRef<Command> actor, Command message) {
        runs = 0;
        interrupted = false;
        try {
            actor.tell(message);
            runFrom(0);
        } finally {
            runs = MOST_RUNS;
            ActorCell kept = task;
            task = null;
            if (kept != null) {
                IdleActors.release(kept);
            }
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    /** Akka deals with an actor's failures itself. If a fatal error gets out, the other actors still must not stay claimed. */
    private void runFrom(int first) {
        int next = first;
        try {
            while (next < runs) {
                run(next++);
            }
        } finally {
            if (next < runs) {
                runFrom(next);
            }
        }
    }

    private void run(int index) {
        ActorCell actor = requireNonNull(actors[index]);
        Envelope message = requireNonNull(messages[index]);
        actors[index] = null;
        messages[index] = null;
        // The thread's interrupt is not the actor's, though Akka would take it so.
        interrupted |= Thread.interrupted();
        try {
            IdleActors.invoke(actor, message);
        } finally {
            if (actor == task) {
                taskIsFree = true;
            } else {
                IdleActors.release(actor);
            }
        }
    }
}
