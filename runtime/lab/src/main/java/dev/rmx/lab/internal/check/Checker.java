package dev.rmx.lab.internal.check;

import dev.rmx.nucleus.Token;
import dev.rmx.nucleus.internal.event.Event;
import java.util.function.Consumer;

/** One rule. It sees only events, never an actor, so it is a second opinion on what the actors believe. */
abstract class Checker {
    private final Consumer<String> violations;

    Checker(Consumer<String> violations) {
        this.violations = violations;
    }

    /** The source is the event's own, read once for all checkers: a call through so many records is slow. */
    abstract void on(Token source, Event event);

    /** Nothing more can run until time passes or the program goes on. */
    void onSettled() {}

    /** The run is over, and nothing more can run. */
    void atRest() {}

    final void violation(String problem) {
        violations.accept(problem);
    }
}
