package dev.rmx.lab.internal.sim;

import akka.actor.ActorRefWithCell;
import akka.actor.AllDeadLetters;
import akka.actor.EmptyLocalActorRef;
import akka.actor.SuppressedDeadLetter;
import akka.actor.UnhandledMessage;
import akka.actor.typed.internal.TimerSchedulerImpl;
import akka.dispatch.sysmsg.SystemMessage;
import dev.rmx.nucleus.Request;

/** Hears of the messages that nobody handled. Those that only Akka or the runtime would miss are not reported. */
final class DeadLetters {
    private DeadLetters() {}

    static void hear(Engine engine, AllDeadLetters letter) {
        Object message = letter.message();
        if (message instanceof SystemMessage || message instanceof Request) {
            return;
        }
        if (letter.recipient().getClass() == EmptyLocalActorRef.class) {
            // A selection found nobody, and any step could have changed that.
            engine.uses.anything();
        } else if (!(letter.recipient() instanceof ActorRefWithCell)) {
            engine.uses.lateReply();
        }
        Node recipient = engine.actors.find(letter.recipient());
        if (letter instanceof SuppressedDeadLetter
                || message instanceof TimerSchedulerImpl.TimerMsg
                || (recipient != null && (!recipient.isPlain() || recipient.isLost()))) {
            return;
        }
        if (letter instanceof UnhandledMessage && recipient != null) {
            engine.watcher.onUnhandled(message, recipient);
            if (engine.rules.failsOnUnhandled()) {
                engine.abort(new Violation("unhandled message: " + recipient.name() + " got " + describe(message)));
            }
            return;
        }
        String name = recipient != null
                ? recipient.name()
                : Throwables.stable(letter.recipient().toString());
        engine.watcher.onDeadLetter(message, name);
        if (engine.rules.failsOnDeadLetters()) {
            engine.abort(new Violation("dead letter: " + describe(message) + " to " + name));
        }
    }

    private static String describe(Object message) {
        return Throwables.stable(String.valueOf(message));
    }
}
