package dev.rmx.terminal.internal;

import akka.actor.typed.ActorRef;
import dev.rmx.devices.internal.LineEvent;
import dev.rmx.nucleus.ObjectState;
import dev.rmx.nucleus.Request;
import dev.rmx.terminal.Terminal;

/** What one kind of terminal does. Its {@link TerminalActor} calls these methods, one at a time. */
public interface TerminalDriver {
    KeyHandler keyHandler();

    /** Serves any call but those of {@link Terminal}. */
    void onCall(Request request);

    /** Whether any accepted write has not completed. */
    boolean hasOutput();

    /** The line has gone for good: every request, now and later, must end with the driver's error. */
    void onLineLost(int unitStatus);

    /** Answers every request that the driver holds, as the terminal goes. It may be called again. */
    void flush();

    ObjectState inspect();

    default void onStart() {}

    /** Follows the {@link LinePort.Completion} of each output. */
    default void onSent() {}

    default void onSignals(LineEvent.Signals signals) {}

    default void onResized(LineEvent.Resized window) {}

    /** A watched actor has stopped. */
    default void onStopped(ActorRef<?> actor) {}

    /** Does what must come before the terminal goes. */
    default void windDown(Runnable done) {
        done.run();
    }
}
