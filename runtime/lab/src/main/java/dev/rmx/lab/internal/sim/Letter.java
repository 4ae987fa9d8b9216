package dev.rmx.lab.internal.sim;

import akka.dispatch.Envelope;

/** Something that has been sent and has not arrived: a message, a system message, a due timer or a callback. */
final class Letter {
    final Channel channel;
    final Channel.Kind kind;
    final Object payload;

    /** The choice after which it was sent, or -1 for the script. */
    final int cause;

    /** The step in which it was sent, counted from 0 over all deliveries, forced ones too. */
    final int sentAt;

    /** Counts the letters of its channel. */
    final int place;

    /** Another choice that it could not have gone before, or -1. */
    int alsoAfter = -1;

    /** The last choice that it had to wait for, or -1. */
    int enabler = -1;

    /** What was in flight, and had been sent before it by someone whose doings led to it. */
    CausalPast past = CausalPast.NONE;

    /** Whether nothing that it led to may overtake it, as within one JVM. */
    boolean keepsCausalOrder;

    /** For a reply to a local ask, which stands for the rest of its sender's handler: all sent after it waits for it. */
    boolean holdsBackRest;

    /** For such a reply once it has arrived, what that sent in turn. */
    CausalPast effects = CausalPast.NONE;

    boolean isInFlight = true;

    Letter(Channel channel, Channel.Kind kind, Object payload, int cause, int sentAt) {
        this.channel = channel;
        this.kind = kind;
        this.payload = payload;
        this.cause = cause;
        this.sentAt = sentAt;
        this.place = channel.sent++;
    }

    /** Whether anything may still have to wait for it. */
    boolean isPending() {
        return isInFlight || effects.first(letter -> true) != null;
    }

    boolean isSystem() {
        return kind == Channel.Kind.STOP || kind == Channel.Kind.SYSTEM;
    }

    Object message() {
        if (payload instanceof AskReplies.Reply reply) {
            return reply.message();
        }
        return payload instanceof Envelope envelope ? envelope.message() : payload;
    }
}
