package dev.rmx.lab.internal.check;

import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Token;
import dev.rmx.nucleus.internal.event.Event;
import java.util.function.Consumer;

/** Grants go to the head of the queue. A newcomer is served at once only if it would have been the head. */
final class OrderChecker extends Checker {
    private final Queues queues;

    OrderChecker(Consumer<String> violations, Queues queues) {
        super(violations);
        this.queues = queues;
    }

    @Override
    void on(Token source, Event event) {
        if (event instanceof Event.Granted granted) {
            check(granted.source(), granted.request());
        }
    }

    private void check(Token object, Request served) {
        Queues.Place head = queues.head(object);
        if (head == null || head.request() == served) {
            return;
        }
        boolean passes = queues.isByPriority(object)
                && !queues.isWaiting(object, served)
                && served.caller().priority() < head.priority();
        if (!passes) {
            violation("grant out of order: " + object.describe() + " served "
                    + served.caller().name() + " before "
                    + head.request().caller().name());
        }
    }
}
