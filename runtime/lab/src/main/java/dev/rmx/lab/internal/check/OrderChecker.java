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
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Grants go to the head of the queue. A newcomer is served at once only if it would have been the head. */
final class OrderChecker extends Checker {
    private record Place(int priority, long arrival, Request request) {}

    private static final class Books {
        final boolean byPriority;
        final Map<Request, Place> places = new IdentityHashMap<>(4);
        final TreeSet<Place> queue =
                new TreeSet<>(Comparator.comparingInt(Place::priority).thenComparingLong(Place::arrival));

        Books(boolean byPriority) {
            this.byPriority = byPriority;
        }

        void put(Request request, int priority, long arrival) {
            Place place = new Place(byPriority ? priority : 0, arrival, request);
            places.put(request, place);
            queue.add(place);
        }

        @Nullable
        Place remove(Request request) {
            Place place = places.remove(request);
            if (place != null) {
                queue.remove(place);
            }
            return place;
        }
    }

    private final Map<ActorRef<?>, Books> objects = new HashMap<>();
    private long arrivals;

    OrderChecker(Consumer<String> violations) {
        super(violations);
    }

    @Override
    void on(Event event) {
        Token source = event.source();
        if (!(source instanceof Mailbox || source instanceof Semaphore || source instanceof Region)) {
            return;
        }
        if (event instanceof Event.Created created) {
            objects.put(source.ref(), new Books(created.state().fact("queue").equals("priority")));
        }
        Books books = objects.get(source.ref());
        if (books == null) {
            return;
        }
        // Senders that wait for room stand in a queue of their own.
        if (event instanceof Event.Queued queued
                && !MessageChecker.isSend(queued.request().call())) {
            books.put(queued.request(), queued.priority(), arrivals++);
        } else if (event instanceof Event.Moved moved) {
            Place old = books.remove(moved.request());
            books.put(moved.request(), moved.priority(), old == null ? arrivals++ : old.arrival());
        } else if (event instanceof Event.Answered answered) {
            books.remove(answered.request());
        } else if (event instanceof Event.Granted granted && !books.queue.isEmpty()) {
            Place head = books.queue.first();
            Request request = granted.request();
            boolean passes = books.byPriority
                    && !books.places.containsKey(request)
                    && request.caller().priority() < head.priority();
            if (head.request() != request && !passes) {
                violation("grant out of order: " + source.describe() + " served "
                        + request.caller().name() + " before "
                        + head.request().caller().name());
            }
        }
    }
}
