package dev.rmx.lab.internal.check;

import akka.actor.typed.ActorRef;
import dev.rmx.nucleus.Mailbox;
import dev.rmx.nucleus.Region;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Semaphore;
import dev.rmx.nucleus.Token;
import dev.rmx.nucleus.internal.event.Event;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Who waits at each mailbox, semaphore and region, and in what order they are due, worked out from events alone. */
final class Queues {
    /** @param priority 0 in a FIFO queue */
    record Place(int priority, long arrival, Request request) {}

    private static final class Queue {
        final boolean byPriority;
        final Map<Request, Place> places = new IdentityHashMap<>(4);
        final TreeSet<Place> inOrder =
                new TreeSet<>(Comparator.comparingInt(Place::priority).thenComparingLong(Place::arrival));

        Queue(boolean byPriority) {
            this.byPriority = byPriority;
        }

        void put(Request request, int priority, long arrival) {
            Place place = new Place(byPriority ? priority : 0, arrival, request);
            places.put(request, place);
            inOrder.add(place);
        }

        @Nullable
        Place remove(Request request) {
            Place place = places.remove(request);
            if (place != null) {
                inOrder.remove(place);
            }
            return place;
        }
    }

    private final Map<ActorRef<?>, Queue> queues = new HashMap<>();
    private long arrivals;

    void on(Token source, Event event) {
        if (!(source instanceof Mailbox || source instanceof Semaphore || source instanceof Region)) {
            return;
        }
        if (event instanceof Event.Created created) {
            queues.put(source.ref(), new Queue(created.state().fact("queue").equals("priority")));
        }
        Queue queue = queues.get(source.ref());
        if (queue == null) {
            return;
        }
        // Senders that wait for room stand in a queue of their own.
        if (event instanceof Event.Queued queued
                && !MessageChecker.isSend(queued.request().call())) {
            queue.put(queued.request(), queued.priority(), arrivals++);
        } else if (event instanceof Event.Moved moved) {
            Place old = queue.remove(moved.request());
            queue.put(moved.request(), moved.priority(), old == null ? arrivals++ : old.arrival());
        } else if (event instanceof Event.Answered answered) {
            queue.remove(answered.request());
        }
    }

    @Nullable
    Place head(Token object) {
        Queue queue = queues.get(object.ref());
        return queue == null || queue.inOrder.isEmpty() ? null : queue.inOrder.first();
    }

    boolean isByPriority(Token object) {
        Queue queue = queues.get(object.ref());
        return queue != null && queue.byPriority;
    }

    boolean isWaiting(Token object, Request request) {
        Queue queue = queues.get(object.ref());
        return queue != null && queue.places.containsKey(request);
    }
}
