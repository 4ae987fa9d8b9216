package dev.rmx.lab.internal.check;

import akka.actor.typed.ActorRef;
import dev.rmx.nucleus.Caller;
import dev.rmx.nucleus.Task;
import dev.rmx.nucleus.Token;
import dev.rmx.nucleus.internal.event.Event;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;

/** Once all has settled, a task that holds a region with a priority queue is as urgent as anyone who waits for it. */
final class RaiseChecker extends Checker {
    private final Queues queues;
    private final Map<Token, Caller> holders = new LinkedHashMap<>();
    private final Map<ActorRef<?>, Integer> changedPriorities = new HashMap<>();

    RaiseChecker(Consumer<String> violations, Queues queues) {
        super(violations);
        this.queues = queues;
    }

    @Override
    void on(Token source, Event event) {
        if (event instanceof Event.Entered entered && entered.holder().isTask() && queues.isByPriority(source)) {
            holders.put(source, entered.holder());
        } else if (event instanceof Event.Exited) {
            holders.remove(source);
        } else if (event instanceof Event.PriorityChanged changed) {
            changedPriorities.put(source.ref(), changed.priority());
        } else if (event instanceof Event.Deleted && source instanceof Task) {
            changedPriorities.remove(source.ref());
        }
    }

    @Override
    void onSettled() {
        holders.forEach((region, holder) -> {
            Queues.Place head = queues.head(region);
            int priority = changedPriorities.getOrDefault(holder.actor(), holder.priority());
            if (head != null && head.priority() < priority) {
                violation("holder not raised: " + holder.name() + " holds " + region.describe() + " at priority "
                        + priority + ", and " + head.request().caller().name() + " waits at " + head.priority());
            }
        });
    }
}
