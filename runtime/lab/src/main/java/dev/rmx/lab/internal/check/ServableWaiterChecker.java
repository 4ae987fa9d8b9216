package dev.rmx.lab.internal.check;

import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Semaphore;
import dev.rmx.nucleus.Token;
import dev.rmx.nucleus.internal.event.Event;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;

/** Between two calls, a semaphore never has enough units for the head of its queue. */
final class ServableWaiterChecker extends Checker {
    private final Queues queues;
    private final Map<Token, Integer> units = new LinkedHashMap<>();

    ServableWaiterChecker(Consumer<String> violations, Queues queues) {
        super(violations);
        this.queues = queues;
    }

    @Override
    void on(Token source, Event event) {
        if (!(source instanceof Semaphore semaphore)) {
            return;
        }
        if (event instanceof Event.Created created) {
            units.put(semaphore, Integer.valueOf(created.state().fact("units")));
        } else if (event instanceof Event.UnitsMoved moved) {
            units.replace(semaphore, moved.balance());
        } else if (event instanceof Event.Deleted) {
            units.remove(semaphore);
        } else if (event instanceof Event.Asked && units.containsKey(semaphore)) {
            check(semaphore, units.get(semaphore));
        }
    }

    @Override
    void onSettled() {
        units.forEach(this::check);
    }

    private void check(Token semaphore, int has) {
        Queues.Place head = queues.head(semaphore);
        Request request = head == null ? null : head.request();
        if (request != null && request.call() instanceof Semaphore.ReceiveUnits receive && receive.units() <= has) {
            violation("left waiting: " + semaphore.describe() + " has " + has + ", and "
                    + request.caller().name() + " at its head asks for " + receive.units());
        }
    }
}
