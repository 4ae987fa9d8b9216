package dev.rmx.nucleus.internal.queue;

import dev.rmx.nucleus.Message;
import java.util.ArrayDeque;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A mailbox's messages. Each that is taken out has a place, to which it can return. */
final class MessageQueue {
    private final ArrayDeque<Message> fresh = new ArrayDeque<>(2);

    /** By place. These have been out, so they are older than all the fresh ones. */
    private @Nullable TreeMap<Long, Message> returned;

    private long firstFreshPlace;

    int size() {
        return fresh.size() + (returned == null ? 0 : returned.size());
    }

    void add(Message message) {
        fresh.add(message);
    }

    Message oldest() {
        return returned == null ? fresh.element() : returned.firstEntry().getValue();
    }

    /** Takes out the oldest, and returns its place. */
    long remove() {
        if (returned == null) {
            fresh.remove();
            return firstFreshPlace++;
        }
        long place = returned.pollFirstEntry().getKey();
        returned = returned.isEmpty() ? null : returned;
        return place;
    }

    void putBack(long place, Message message) {
        if (returned == null) {
            returned = new TreeMap<>();
        }
        returned.put(place, message);
    }
}
