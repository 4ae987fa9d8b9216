package dev.rmx.tsc.internal.core;

import dev.rmx.nucleus.Semaphore;
import dev.rmx.nucleus.Token;
import dev.rmx.nucleus.internal.event.Event;
import java.util.function.Function;

/** What the rules need of the driver that runs them. No method may call back into the rules. */
public interface Listener {
    /** Reports an event, made from the terminal's token. */
    void report(Function<Token, Event> event);

    /** Sends the semaphore a unit, and later runs {@code ifDeleted} should it be no more. */
    void signal(Semaphore semaphore, Runnable ifDeleted);

    void typeAheadEmptied();

    void warn(String text);

    /** Runs the action, on the actor, after time enough for a healthy unpaced line to take what it was given. */
    void afterGrace(Runnable action);
}
