package dev.rmx.nucleus.internal.queue;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorRef;
import dev.rmx.nucleus.Queueing;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.internal.object.Alarm;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Waiters in the order of service. Adding, taking the head and removing are O(1): each priority has a linked list, in
 * order of arrival. A waiter whose priority has changed would need a search for its place there, so those few stand in
 * a tree instead, at O(log n).
 */
public final class WaitQueue<C> {
    public static final class Waiter<C> {
        public final Request request;
        public final C call;
        final long arrival;
        int priority;
        Alarm alarm = Alarm.NONE;

        private boolean moved;
        private Waiter<C> next = this;
        private Waiter<C> previous = this;

        private Waiter(Request request, C call, long arrival) {
            this.call = call;
            this.request = request;
            this.arrival = arrival;
            this.priority = request.caller().priority();
        }
    }

    private record RequestId(ActorRef<?> actor, long tag) {
        RequestId(Request request) {
            this(request.caller().actor(), request.tag());
        }
    }

    private static final Comparator<Waiter<?>> BY_URGENCY =
            Comparator.<Waiter<?>>comparingInt(waiter -> waiter.priority).thenComparingLong(waiter -> waiter.arrival);

    private final boolean byPriority;

    /** The oldest waiter of each ring. A FIFO queue has one ring. */
    private final @Nullable Waiter<C>[] rings;

    private final BitSet occupied;
    private @Nullable TreeSet<Waiter<C>> moved;

    /** Waiters by actor and by request. Built on the first search and dropped when empty, to keep it off the hot path. */
    private @Nullable Map<Object, Set<Waiter<C>>> index;

    private long arrivals;
    private int size;

    @SuppressWarnings("unchecked")
    WaitQueue(Queueing queueing) {
        byPriority = queueing == Queueing.PRIORITY;
        rings = (Waiter<C>[]) new Waiter<?>[byPriority ? 256 : 1];
        occupied = new BitSet(rings.length);
    }

    int size() {
        return size;
    }

    Waiter<C> add(Request request, C call) {
        Waiter<C> waiter = new Waiter<>(request, call, arrivals++);
        int ring = ringOf(waiter);
        Waiter<C> first = rings[ring];
        if (first == null) {
            rings[ring] = waiter;
            if (byPriority) {
                occupied.set(ring);
            }
        } else {
            waiter.next = first;
            waiter.previous = first.previous;
            first.previous.next = waiter;
            first.previous = waiter;
        }
        size++;
        if (index != null) {
            enter(index, waiter);
        }
        return waiter;
    }

    @Nullable
    Waiter<C> head() {
        if (!byPriority) {
            return rings[0];
        }
        int ring = occupied.nextSetBit(0);
        Waiter<C> first = ring < 0 ? null : rings[ring];
        if (moved == null || moved.isEmpty()) {
            return first;
        }
        return first == null || BY_URGENCY.compare(moved.first(), first) < 0 ? moved.first() : first;
    }

    void remove(Waiter<C> waiter) {
        unlink(waiter);
        if (--size == 0) {
            index = null;
        } else if (index != null) {
            strike(index, waiter.request.caller().actor(), waiter);
            strike(index, new RequestId(waiter.request), waiter);
        }
    }

    void move(Waiter<C> waiter, int priority) {
        if (!byPriority) {
            waiter.priority = priority;
            return;
        }
        unlink(waiter);
        waiter.priority = priority;
        waiter.moved = true;
        if (moved == null) {
            moved = new TreeSet<>(BY_URGENCY);
        }
        moved.add(waiter);
    }

    @Nullable
    Waiter<C> find(Request request) {
        for (Waiter<C> waiter : lookUp(new RequestId(request))) {
            if (waiter.request.equals(request)) {
                return waiter;
            }
        }
        return null;
    }

    List<Waiter<C>> findAll(ActorRef<?> actor) {
        return List.copyOf(lookUp(actor));
    }

    List<Waiter<C>> inOrder() {
        List<Waiter<C>> all = new ArrayList<>(size);
        for (Waiter<C> first : rings) {
            if (first != null) {
                Waiter<C> waiter = first;
                do {
                    all.add(waiter);
                    waiter = waiter.next;
                } while (waiter != first);
            }
        }
        if (moved != null && all.addAll(moved)) {
            all.sort(BY_URGENCY);
        }
        return all;
    }

    private int ringOf(Waiter<C> waiter) {
        return byPriority ? waiter.priority : 0;
    }

    private void unlink(Waiter<C> waiter) {
        if (waiter.moved) {
            requireNonNull(moved).remove(waiter);
            return;
        }
        int ring = ringOf(waiter);
        if (waiter.next == waiter) {
            rings[ring] = null;
            if (byPriority) {
                occupied.clear(ring);
            }
        } else {
            waiter.previous.next = waiter.next;
            waiter.next.previous = waiter.previous;
            if (rings[ring] == waiter) {
                rings[ring] = waiter.next;
            }
            waiter.next = waiter;
            waiter.previous = waiter;
        }
    }

    private Set<Waiter<C>> lookUp(Object key) {
        if (size == 0) {
            return Set.of();
        }
        if (index == null) {
            index = new HashMap<>();
            for (Waiter<C> waiter : inOrder()) {
                enter(index, waiter);
            }
        }
        return index.getOrDefault(key, Set.of());
    }

    private void enter(Map<Object, Set<Waiter<C>>> index, Waiter<C> waiter) {
        for (Object key : List.of(waiter.request.caller().actor(), new RequestId(waiter.request))) {
            index.computeIfAbsent(key, unused -> new LinkedHashSet<>(2)).add(waiter);
        }
    }

    private void strike(Map<Object, Set<Waiter<C>>> index, Object key, Waiter<C> waiter) {
        Set<Waiter<C>> waiters = requireNonNull(index.get(key));
        waiters.remove(waiter);
        if (waiters.isEmpty()) {
            index.remove(key);
        }
    }
}
