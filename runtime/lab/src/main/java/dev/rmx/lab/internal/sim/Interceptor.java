package dev.rmx.lab.internal.sim;

import akka.actor.ActorCell;
import akka.actor.ActorRef;
import akka.actor.AllDeadLetters;
import akka.dispatch.Envelope;
import akka.dispatch.Mailbox;
import akka.dispatch.sysmsg.Supervise;
import akka.dispatch.sysmsg.SystemMessage;
import dev.rmx.nucleus.internal.object.BodyThreads;
import java.util.ArrayDeque;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Takes all that a simulated system's dispatchers are given. During a run it goes to the {@link Engine}. As the system
 * starts, and as a run's actors are stopped, it is done at once on the same thread, since Akka blocks on it.
 */
final class Interceptor {
    /** A callback that starts another for ever must not keep a run from ending. */
    private static final int MOST_CALLBACKS_AT_END = 10_000;

    private final ArrayDeque<Runnable> direct = new ArrayDeque<>();
    private volatile Thread driver = Thread.currentThread();
    private volatile @Nullable Thread standIn;
    private volatile @Nullable OtherThreads otherThreads;
    private @Nullable Engine engine;
    private Predicate<ActorRef> getsMessages = actor -> true;
    private int callbacksLeft = Integer.MAX_VALUE;
    private boolean isRunningDirect;

    /** Waits for any stand-in. */
    synchronized void drive() {
        driver = Thread.currentThread();
    }

    /** Drives the run from this thread, while its own is blocked. */
    synchronized void standIn(Runnable work) {
        standIn = Thread.currentThread();
        try {
            work.run();
        } finally {
            standIn = null;
        }
    }

    void begin(Engine run) {
        engine = run;
        otherThreads = run.otherThreads;
    }

    /** Ends the run, and does all that {@code stopping} sets off. Messages are dropped but for those to housekeepers. */
    void end(Predicate<ActorRef> isHousekeeper, Runnable stopping) {
        engine = null;
        getsMessages = isHousekeeper;
        callbacksLeft = MOST_CALLBACKS_AT_END;
        try {
            runDirect(stopping);
        } finally {
            getsMessages = actor -> true;
            callbacksLeft = Integer.MAX_VALUE;
        }
    }

    /** A task's body has a thread, but runs only while the driver waits for it. */
    boolean isDriving() {
        Thread thread = Thread.currentThread();
        if (standIn != null && thread == driver) {
            synchronized (this) {
                // The experiment has woken, and waits here until its stand-in has done.
                return true;
            }
        }
        return thread == driver
                || thread == standIn
                || (engine != null && thread.getName().startsWith(BodyThreads.PREFIX));
    }

    boolean isInRun() {
        return engine != null;
    }

    void onMade(ActorCell cell) {
        if (isDriving() && engine != null) {
            engine.actors.adopt(cell);
            engine.threadRandom.spawned(engine.current);
        }
    }

    void onStarted(ActorCell cell) {
        if (!isDriving()) {
            defer(cell, "", () -> onStarted(cell));
        } else if (engine == null) {
            runDirect(cell.mailbox()::processAllSystemMessages);
        } else {
            Node actor = engine.actors.of(cell);
            if (actor != null) {
                engine.sending.attach(actor);
            }
        }
    }

    void onEnded(ActorCell cell) {
        Node actor = engine == null ? null : engine.actors.find(cell.self());
        if (engine != null && actor != null) {
            engine.uses.ended(actor);
            engine.crashes.ended(actor);
        }
    }

    void onMessage(ActorCell cell, Envelope envelope) {
        if (!isDriving()) {
            defer(cell, envelope.message(), () -> onMessage(cell, envelope));
        } else if (engine != null) {
            engine.sending.message(cell, envelope);
        } else if (getsMessages.test(cell.self())) {
            runDirect(() -> invoke(cell, envelope));
        }
    }

    void onSystemMessage(ActorCell cell, SystemMessage message) {
        if (!isDriving()) {
            defer(cell, "", () -> onSystemMessage(cell, message));
        } else if (message instanceof Supervise supervise) {
            // It only finishes the making of a top-level actor, which would otherwise collect its messages unseen.
            if (supervise.async()) {
                invoke(cell, message);
            }
        } else if (engine != null) {
            engine.sending.systemMessage(cell, message);
        } else {
            runDirect(() -> invoke(cell, message));
        }
    }

    void onCallback(Runnable callback) {
        if (!isDriving()) {
            defer(null, "", () -> onCallback(callback));
        } else if (engine != null) {
            engine.sending.callback(callback);
        } else if (callbacksLeft > 0) {
            callbacksLeft--;
            runDirect(callback);
        }
    }

    void onDeadLetter(AllDeadLetters letter) {
        if (isDriving() && engine != null) {
            DeadLetters.hear(engine, letter);
        }
    }

    /** Another thread has cancelled a timer, as it does when it answers an ask. */
    void onForeignTimer() {
        defer(null, "", () -> {});
    }

    private void defer(@Nullable ActorCell receiver, Object message, Runnable action) {
        OtherThreads others = otherThreads;
        if (others != null) {
            others.add(receiver, message, action);
        }
    }

    private void runDirect(Runnable work) {
        direct.add(work);
        if (!isRunningDirect) {
            isRunningDirect = true;
            try {
                for (Runnable next = direct.poll(); next != null; next = direct.poll()) {
                    next.run();
                }
            } finally {
                isRunningDirect = false;
            }
        }
    }

    /** Gives an actor a message or system message now. If it has ended, that is a dead letter. */
    static void invoke(ActorCell cell, Object message) {
        Mailbox mailbox = cell.mailbox();
        if (message instanceof SystemMessage system) {
            if (mailbox.isClosed()) {
                mailbox.systemEnqueue(cell.self(), system);
            } else {
                cell.systemInvoke(system);
            }
            return;
        }
        mailbox.enqueue(cell.self(), (Envelope) message);
        while (mailbox.shouldProcessMessage() && mailbox.hasMessages()) {
            cell.invoke(mailbox.dequeue());
        }
    }
}
