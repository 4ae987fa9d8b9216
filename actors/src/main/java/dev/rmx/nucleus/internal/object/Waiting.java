package dev.rmx.nucleus.internal.object;

import akka.actor.typed.ActorRef;
import dev.rmx.nucleus.Request;

/** An object's queue of waiting callers, as its actor sees it. */
public interface Waiting {
    void withdraw(Request request);

    /** If the request is waiting here, gives it its new place; then runs {@code done}. */
    void move(Request request, int priority, Runnable done);

    void callerStopped(ActorRef<?> caller);

    /** A grant has come back, and may be what a waiter wants. */
    void serveAgain();

    void flush();
}
