package dev.rmx.nucleus.internal.base;

import akka.actor.ActorRef;
import akka.actor.ActorSystem;
import akka.actor.AllDeadLetters;
import akka.actor.DeadLetter;
import akka.actor.SuppressedDeadLetter;
import akka.actor.typed.Extension;
import org.jspecify.annotations.Nullable;

/**
 * Hears each message that could not be delivered, on the thread that found so. Whatever it sends is therefore on its way
 * before any watcher hears of the death. An unhandled message was delivered, and is none of these.
 */
@SuppressWarnings("serial")
public abstract class DeadLetterListener extends DirectRef implements Extension {
    protected DeadLetterListener(ActorSystem system, String name) {
        super(
                Refs.provider(system),
                Refs.provider(system).systemGuardian().path().child(name));
    }

    protected abstract void onDeadLetter(Object message, ActorRef sender);

    protected final void subscribe(ActorSystem system) {
        system.eventStream().subscribe(this, DeadLetter.class);
        system.eventStream().subscribe(this, SuppressedDeadLetter.class);
    }

    @Override
    protected final void receive(Object event, @Nullable ActorRef unused) {
        if (event instanceof AllDeadLetters letter) {
            onDeadLetter(letter.message(), letter.sender());
        }
    }
}
