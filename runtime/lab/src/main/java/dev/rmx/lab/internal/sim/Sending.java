package dev.rmx.lab.internal.sim;

import akka.actor.ActorCell;
import akka.actor.InternalActorRef;
import akka.actor.Terminated;
import akka.dispatch.Envelope;
import akka.dispatch.sysmsg.DeathWatchNotification;
import akka.dispatch.sysmsg.Failed;
import akka.dispatch.sysmsg.SystemMessage;
import akka.dispatch.sysmsg.Terminate;
import akka.dispatch.sysmsg.Unwatch;
import akka.dispatch.sysmsg.Watch;
import akka.event.EventStreamUnsubscriber;
import dev.rmx.lab.internal.sim.Channel.Kind;
import org.jspecify.annotations.Nullable;

/**
 * Decides what becomes of each thing that is sent during a run. Whatever can race becomes a letter. The rest is done as
 * soon as the running handler returns, in the same step: it could not be told from a later moment, since all that it
 * sends in turn becomes a letter.
 */
final class Sending {
    /** Whether the running step has sent a message to another actor than its sender. */
    boolean hasToldAnother;

    private final Engine engine;
    private final InFlight inFlight;
    private final Dependencies uses;

    Sending(Engine engine) {
        this.engine = engine;
        this.inFlight = engine.inFlight;
        this.uses = engine.uses;
    }

    void beginStep() {
        hasToldAnother = false;
    }

    /** Takes over an actor's start. The set-up of the program's actors is a step, unless the script spawned them. */
    void attach(Node actor) {
        if (actor.isAttached) {
            return;
        }
        actor.isAttached = true;
        ActorCell cell = actor.cell();
        SystemMessage create = cell.mailbox().systemDrain(null);
        if (create == null) {
            return;
        }
        Node maker = engine.current;
        actor.past = maker.past;
        if (actor.isRuntime() || engine.scriptIsSpawning) {
            engine.delivery.soon(actor, cell, create);
        } else if (Actors.isMaterializer(cell)) {
            actor.isGuardian = true;
            engine.delivery.now(actor, cell, create);
        } else {
            actor.awaitsSetUp = true;
            inFlight.add(inFlight.letter(inFlight.newChannel(maker, actor), Kind.SETUP, create, CausalPast.NONE));
        }
    }

    void message(ActorCell cell, Envelope envelope) {
        Node receiver = engine.actors.of(cell);
        Node sender = engine.current;
        Object message = envelope.message();
        if (receiver == null) {
            if (message instanceof EventStreamUnsubscriber.Register
                    || message instanceof EventStreamUnsubscriber.UnregisterIfNoMoreSubscribedChannels) {
                uses.subscribed(message instanceof EventStreamUnsubscriber.Register);
            }
            engine.delivery.soon(sender, cell, envelope);
        } else if (message instanceof Terminated notice && sender == receiver) {
            deathNotice(receiver, notice, envelope);
        } else if (receiver.isGuardian && Actors.isMaterializer(cell)) {
            uses.anything();
            engine.delivery.now(receiver, cell, envelope);
        } else if (!sender.isLost() && !engine.network.isCut(sender, receiver)) {
            uses.sent(sender, receiver);
            hasToldAnother |= sender != receiver;
            inFlight.send(sender, receiver, envelope);
        }
    }

    /** Akka turns a death notice into a message to self, which must follow all that the dead actor sent. */
    private void deathNotice(Node watcher, Terminated notice, Envelope envelope) {
        Node dead = engine.actors.find(notice.actor());
        Node sender = dead == null ? engine.stepOwner : dead;
        if (dead == null) {
            // An adapter or a stream's stage, which is watched without the dispatcher's knowing.
            uses.anything();
        }
        uses.sent(sender, watcher);
        boolean isToParent = sender.parent == watcher && watcher == engine.stepOwner;
        CausalPast past = sender.past.with(engine.stepOwner.past);
        Letter letter = inFlight.letter(inFlight.between(sender, watcher), Kind.MESSAGE, envelope, past);
        if (isToParent && !watcher.isRuntime()) {
            letter.keepsCausalOrder = true;
            watcher.past = watcher.past.with(letter);
        }
        inFlight.add(letter);
    }

    void systemMessage(ActorCell cell, SystemMessage message) {
        Node receiver = engine.actors.of(cell);
        Node sender = engine.current;
        if (receiver == null) {
            engine.delivery.soon(sender, cell, message);
            return;
        }
        attach(receiver);
        if (message instanceof Watch || message instanceof Unwatch) {
            uses.askedIfAlive(receiver);
            engine.network.watched(receiver, message);
            engine.delivery.soon(sender, cell, message);
            if (receiver.isLost()) {
                engine.delivery.soon(sender, cell::tellWatchersWeDied);
            }
        } else if (message instanceof DeathWatchNotification notice) {
            ended(engine.actors.find(notice.actor()), receiver, notice);
        } else if (message instanceof Failed failed && engine.crashes.isSettled(failed)) {
            ((InternalActorRef) failed.child()).stop();
        } else {
            engine.crashes.supervised(receiver, message);
            boolean races = message instanceof Terminate || !(receiver.isRuntime() || receiver.isGuardian);
            supervision(sender, receiver, message, races && sender != receiver);
        }
    }

    /** A parent must learn of a child's end before the name is free again, which is a race of its own. */
    private void ended(@Nullable Node dead, Node watcher, DeathWatchNotification notice) {
        if (dead != null && dead.parent == watcher) {
            supervision(dead, watcher, notice, !watcher.isRuntime() && !watcher.isGuardian);
        } else if (dead == null || !engine.network.withholds(dead, watcher)) {
            engine.delivery.soon(watcher, watcher.cell(), notice);
        }
    }

    private void supervision(Node sender, Node receiver, SystemMessage message, boolean races) {
        if (races && !receiver.isLost()) {
            uses.sent(sender, receiver);
            inFlight.sendSystem(sender, receiver, message);
        } else {
            if (sender != receiver) {
                uses.supervises(receiver, message);
            }
            if (!receiver.isGuardian || receiver.cell().isTerminating()) {
                receiver.past = receiver.past.with(sender.past);
            }
            engine.delivery.soon(receiver, receiver.cell(), message);
        }
    }

    /** A future's callback runs in a step of its own, on no actor's behalf. */
    void callback(Runnable callback) {
        Node maker = engine.current;
        if (!maker.isLost()) {
            Node future = engine.actors.newSender(Node.Role.FUTURE, "future", maker);
            inFlight.add(inFlight.letter(inFlight.newChannel(maker, future), Kind.CALLBACK, callback, CausalPast.NONE));
        }
    }

    /** A callback that only sends one message needs no step: the message has one. */
    void pipe(Runnable callback) {
        engine.delivery.soon(engine.actors.newSender(Node.Role.FUTURE, "future", engine.current), callback);
    }
}
