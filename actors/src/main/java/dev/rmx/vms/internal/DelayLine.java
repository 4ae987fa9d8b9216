package dev.rmx.vms.internal;

import akka.actor.typed.ActorRef;
import dev.rmx.nucleus.Command;
import dev.rmx.nucleus.internal.object.Notice;
import java.util.ArrayDeque;
import java.util.function.Consumer;

/** One direction of a link. Timers that fall due together may ring in any order, so each delivers the oldest message. */
final class DelayLine {
    private final ActorRef<Command> peer;
    private final Consumer<Runnable> afterDelay;
    private final ArrayDeque<Notice> inTransit = new ArrayDeque<>();

    DelayLine(ActorRef<Command> peer, Consumer<Runnable> afterDelay) {
        this.peer = peer;
        this.afterDelay = afterDelay;
    }

    void send(Notice message) {
        inTransit.add(message);
        afterDelay.accept(() -> peer.tell(inTransit.remove()));
    }

    /** The sender is going, and its timers with it: all that is in transit arrives now, and then its last word. */
    void close(Notice last) {
        inTransit.forEach(peer::tell);
        peer.tell(last);
    }
}
