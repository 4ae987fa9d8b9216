package dev.rmx.cluster.internal.link;

import akka.actor.typed.ActorRef;
import dev.rmx.cluster.internal.wire.LinkMessage;
import java.util.function.UnaryOperator;

/** Where the two halves of a link put what they have for the other member. */
interface Outbox {
    /** @throws WireException if it cannot travel, and then nothing is sent */
    void send(LinkMessage message, UnaryOperator<ActorRef<?>> redirect);

    default void send(LinkMessage message) {
        send(message, UnaryOperator.identity());
    }
}
