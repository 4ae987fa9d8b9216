package dev.rmx.lab.internal.check;

import dev.rmx.nucleus.Token;
import dev.rmx.nucleus.internal.event.Event;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What an unlock releases keeps its order. Only a terminal knows that a write holds a lock or a change of mode, so the
 * fault shows when it reaches one, and a later read or A$SPECIAL has already been served.
 */
final class LockOrderChecker extends Checker {
    private static final class Queue {
        final Map<Long, Event.IoQueued> unfinished = new HashMap<>();
        long newest;
        long newestReleased;

        @Nullable
        Token holder;

        /** The newest read or A$SPECIAL that has been served since the lock last changed hands. */
        Event.@Nullable IoQueued furthest;
    }

    private final Map<Token, Queue> terminals = new HashMap<>();

    LockOrderChecker(Consumer<String> violations) {
        super(violations);
    }

    @Override
    void on(Token source, Event event) {
        if (event instanceof Event.IoQueued queued) {
            queueOf(event).unfinished.put(queued.id(), queued);
            queueOf(event).newest = queued.id();
        } else if (event instanceof Event.IoDone done) {
            queueOf(event).unfinished.remove(done.id());
        } else if (event instanceof Event.IoServed served) {
            served(queueOf(event), served.id());
        } else if (event instanceof Event.IoDirected directed) {
            directed(queueOf(event), directed.id());
        } else if (event instanceof Event.Locked locked) {
            queueOf(event).holder = locked.connection();
            queueOf(event).furthest = null;
        } else if (event instanceof Event.Unlocked) {
            Queue queue = queueOf(event);
            queue.holder = null;
            queue.furthest = null;
            queue.newestReleased = queue.newest;
        }
    }

    private Queue queueOf(Event event) {
        return terminals.computeIfAbsent(event.source(), terminal -> new Queue());
    }

    private static void served(Queue queue, long id) {
        Event.IoQueued request = queue.unfinished.get(id);
        boolean canPass = request != null
                && (request.what().equals("read") || request.what().equals("special"));
        if (canPass && (queue.furthest == null || queue.furthest.id() < id)) {
            queue.furthest = request;
        }
    }

    private void directed(Queue queue, long id) {
        Event.IoQueued request = queue.unfinished.get(id);
        Event.IoQueued later = queue.furthest;
        if (request == null || later == null || later.id() <= id || id > queue.newestReleased) {
            return;
        }
        // A typed lock lets a write that is partly out finish, and its holder need not wait for that.
        if (queue.holder == null || queue.holder.equals(request.connection())) {
            violation("out of order after an unlock: " + request.source().describe() + " served the " + later.what()
                    + " of " + later.connection().name() + " before the earlier " + request.what() + " of "
                    + request.connection().name());
        }
    }
}
