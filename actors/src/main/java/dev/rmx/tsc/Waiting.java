package dev.rmx.tsc;

import akka.actor.typed.ActorRef;
import dev.rmx.nucleus.Request;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The tickets whose callers wait for the answer itself, by caller, so that one who goes can be withdrawn. */
final class Waiting {
    private final Map<ActorRef<?>, Set<Ticket>> byCaller = new HashMap<>();

    void add(Ticket ticket) {
        byCaller.computeIfAbsent(ticket.request.caller().actor(), actor -> new LinkedHashSet<>(2))
                .add(ticket);
    }

    void remove(Ticket ticket) {
        if (!byCaller.isEmpty()) {
            byCaller.computeIfPresent(ticket.request.caller().actor(), (actor, tickets) -> {
                tickets.remove(ticket);
                return tickets.isEmpty() ? null : tickets;
            });
        }
    }

    List<Ticket> of(ActorRef<?> caller) {
        return List.copyOf(byCaller.getOrDefault(caller, Set.of()));
    }

    Optional<Ticket> find(Request request) {
        return byCaller.getOrDefault(request.caller().actor(), Set.of()).stream()
                .filter(ticket -> ticket.request.tag() == request.tag() && ticket.request.equals(request))
                .findFirst();
    }
}
