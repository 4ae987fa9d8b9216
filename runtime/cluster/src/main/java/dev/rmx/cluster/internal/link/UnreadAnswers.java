package dev.rmx.cluster.internal.link;

import akka.actor.ActorRefWithCell;
import akka.actor.typed.javadsl.Adapter;
import dev.rmx.nucleus.internal.base.Grant;
import dev.rmx.nucleus.internal.base.Refs;
import java.util.ArrayDeque;
import java.util.LinkedHashMap;
import java.util.Map;

/** The grants that lie in classic actors' mailboxes. With n messages left in one, all but its last n grants have been read. */
final class UnreadAnswers {
    private final Map<ActorRefWithCell, ArrayDeque<Grant>> byReader = new LinkedHashMap<>();

    void add(ActorRefWithCell reader, Grant grant) {
        byReader.computeIfAbsent(reader, unused -> new ArrayDeque<>()).add(grant);
    }

    boolean isEmpty() {
        return byReader.isEmpty();
    }

    void acceptThoseRead() {
        byReader.entrySet().removeIf(entry -> acceptThoseRead(entry.getKey(), entry.getValue()));
    }

    private static boolean acceptThoseRead(ActorRefWithCell reader, ArrayDeque<Grant> grants) {
        int left = reader.underlying().numberOfMessages();
        // Asked second: a stopping actor's mailbox empties into the dead letters, which give those grants back.
        if (Refs.hasStopped(Adapter.toTyped(reader))) {
            return true;
        }
        while (grants.size() > left) {
            grants.remove().accept();
        }
        return grants.isEmpty();
    }
}
