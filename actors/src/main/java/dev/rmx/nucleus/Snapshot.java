package dev.rmx.nucleus;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorRef;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/**
 * Every object of a job and its descendants. Each object reports for itself, so while tasks run the reports may be of
 * slightly different moments.
 */
public record Snapshot(List<ObjectState> objects) {
    public Snapshot {
        requireNonNull(objects, "objects");

        objects = List.copyOf(objects);
    }

    /** A sentence for each wait, such as "ann waits for left, held by bob". */
    public List<String> waits() {
        List<String> waits = new ArrayList<>();
        for (ObjectState object : objects) {
            Caller holder = object.holder();
            for (ObjectState.Waiter waiter : object.waiters()) {
                String held = holder != null && waiter.behindHolder() ? ", held by " + holder.name() : "";
                waits.add(waiter.caller().name() + " waits for " + waiter.waitsFor() + held);
            }
        }
        return waits;
    }

    /** A cycle of holders that wait for one another, in words, if there is one. */
    public Optional<String> deadlock() {
        Map<ActorRef<?>, ArrayDeque<Blocked>> blocked = new LinkedHashMap<>();
        for (ObjectState object : objects) {
            Caller holder = object.holder();
            for (ObjectState.Waiter waiter : object.waiters()) {
                if (holder != null && waiter.behindHolder()) {
                    blocked.computeIfAbsent(waiter.caller().actor(), unused -> new ArrayDeque<>(1))
                            .add(new Blocked(waiter, holder));
                }
            }
        }
        for (ActorRef<?> start : blocked.keySet()) {
            List<Blocked> cycle = cycleFrom(start, blocked);
            if (!cycle.isEmpty()) {
                return Optional.of(inWords(cycle));
            }
        }
        return Optional.empty();
    }

    /** Searches depth first, since an actor may wait in several queues at once. It uses up the waits that it follows. */
    private static List<Blocked> cycleFrom(ActorRef<?> start, Map<ActorRef<?>, ArrayDeque<Blocked>> blocked) {
        List<Blocked> chain = new ArrayList<>();
        Map<ActorRef<?>, Integer> places = new HashMap<>();
        ActorRef<?> at = start;
        while (!places.containsKey(at)) {
            ArrayDeque<Blocked> waits = blocked.get(at);
            if (waits != null && !waits.isEmpty()) {
                Blocked next = waits.remove();
                places.put(at, chain.size());
                chain.add(next);
                at = next.holder().actor();
            } else if (chain.isEmpty()) {
                return chain;
            } else {
                at = chain.remove(chain.size() - 1).waiter().caller().actor();
                places.remove(at);
            }
        }
        return chain.subList(places.get(at), chain.size());
    }

    private static String inWords(List<Blocked> cycle) {
        // Starting from the first name makes one deadlock read the same however it was reached.
        Blocked first = Collections.min(
                cycle, Comparator.comparing(b -> b.waiter().caller().name()));
        Collections.rotate(cycle, -cycle.indexOf(first));
        StringJoiner text = new StringJoiner("; ");
        Blocked before = cycle.get(cycle.size() - 1);
        for (Blocked each : cycle) {
            text.add(each.waiter().caller().name() + " holds " + before.waiter().waitsFor() + " and waits for "
                    + each.waiter().waitsFor());
            before = each;
        }
        return text.toString();
    }

    /** A line for each object. */
    @Override
    public String toString() {
        return objects.stream().map(ObjectState::toString).collect(Collectors.joining("\n"));
    }

    private record Blocked(ObjectState.Waiter waiter, Caller holder) {}
}
