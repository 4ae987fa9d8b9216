package dev.rmx.lab.internal.sim;

import akka.actor.ActorCell;
import akka.actor.typed.internal.adapter.ActorAdapter;
import akka.dispatch.sysmsg.Failed;
import akka.dispatch.sysmsg.Recreate;
import akka.dispatch.sysmsg.Resume;
import akka.dispatch.sysmsg.SystemMessage;
import akka.dispatch.sysmsg.Terminate;
import akka.pattern.Patterns;
import akka.util.Unsafe;
import java.lang.reflect.InvocationTargetException;

/** Tells a crash, which is an exception that ends its actor, from a failure that a supervisor recovers from. */
final class Crashes {
    private static final String AKKA_ACTOR = ActorCell.class.getPackageName() + ".";
    private static final String AKKA_PATTERN = Patterns.class.getPackageName() + ".";

    private static final long RETHROWS = AkkaFields.flagOffset(ActorAdapter.class, "rethrowTypedFailure");

    private final Engine engine;
    private final CrashLog log;

    Crashes(Engine engine, CrashLog log) {
        this.engine = engine;
        this.log = log;
    }

    /**
     * A typed actor that classic code spawned stops itself when it throws, and tells nobody. It is made to tell, and is
     * then stopped without its parent's being asked. Call once it has been made or made again.
     */
    void started(Node actor) {
        if (actor.isPlain()
                && actor.cell().actor() instanceof ActorAdapter<?> typed
                && !Unsafe.instance.getBoolean(typed, RETHROWS)) {
            Unsafe.instance.putBoolean(typed, RETHROWS, true);
            actor.stopsItself = true;
        }
    }

    /** An actor has thrown. Returns true if it has no supervisor to ask, and is simply to be stopped. */
    boolean isSettled(Failed failed) {
        Node actor = engine.actors.find(failed.child());
        if (actor == null || actor.parent == null) {
            return false;
        }
        // An escalated failure is now the parent's.
        actor.cell().getChildren().forEach(ref -> {
            Node child = engine.actors.find(ref);
            if (child != null && child.failure == failed.cause()) {
                child.failure = null;
            }
        });
        if (actor.isSpawnedByScript) {
            // The guardian would log a stack trace in each of thousands of schedules.
            log.add(unwrap(failed.cause()));
        }
        boolean isSettled = actor.isSpawnedByScript
                || (actor.stopsItself && failed.cause() instanceof ActorAdapter.TypedActorFailedException);
        if (isSettled || (isTyped(actor) && isTyped(actor.parent))) {
            report(actor, failed.cause());
        } else if (!classOf(actor.parent).getName().startsWith(AKKA_PATTERN)) {
            // A back-off supervisor restarts its child by stopping it and making another.
            actor.failure = failed.cause();
        }
        return isSettled;
    }

    /** A system message is on its way to this actor, and may be its supervisor's decision. */
    void supervised(Node actor, SystemMessage message) {
        if (message instanceof Terminate) {
            ended(actor);
        } else if (message instanceof Recreate || message instanceof Resume) {
            actor.failure = null;
        }
    }

    void ended(Node actor) {
        Throwable failure = actor.failure;
        actor.failure = null;
        if (failure != null && !actor.isLost()) {
            report(actor, failure);
        }
    }

    private void report(Node actor, Throwable failure) {
        engine.watcher.onCrash(actor, unwrap(failure));
    }

    /** What the program threw. */
    private static Throwable unwrap(Throwable failure) {
        if (failure instanceof ActorAdapter.TypedActorFailedException supervised) {
            return unwrap(supervised.cause());
        }
        boolean isWrapper =
                failure.getClass().getName().startsWith(AKKA_ACTOR) || failure instanceof InvocationTargetException;
        return isWrapper && failure.getCause() != null ? unwrap(failure.getCause()) : failure;
    }

    private static boolean isTyped(Node actor) {
        return classOf(actor) == ActorAdapter.class;
    }

    private static Class<?> classOf(Node actor) {
        return actor.cell().props().actorClass();
    }
}
