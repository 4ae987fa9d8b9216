package dev.rmx.lab.internal.check;

import akka.actor.typed.ActorRef;
import dev.rmx.nucleus.Caller;
import dev.rmx.nucleus.ObjectState;
import dev.rmx.nucleus.Region;
import dev.rmx.nucleus.Snapshot;
import dev.rmx.nucleus.Token;
import dev.rmx.nucleus.internal.event.Event;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** At rest, no holders of regions or terminal locks wait for one another in a cycle. */
final class DeadlockChecker extends Checker {
    private static final class Books {
        /** By request for a region, by number for a terminal. */
        final Map<Object, Wait> waits = new LinkedHashMap<>();

        @Nullable
        Caller holder;

        @Nullable
        Token lockedBy;
    }

    private record Wait(Caller caller, @Nullable Token connection) {}

    private final Map<Token, Books> objects = new LinkedHashMap<>();
    private final Set<ActorRef<?>> ended = new HashSet<>();

    DeadlockChecker(Consumer<String> violations) {
        super(violations);
    }

    @Override
    void on(Token source, Event event) {
        if (source instanceof Region) {
            onRegion(source, event);
        } else if (event instanceof Event.IoQueued queued) {
            books(source).waits.put(queued.id(), new Wait(queued.by(), queued.connection()));
        } else if (event instanceof Event.IoDone done) {
            books(source).waits.remove(done.id());
        } else if (event instanceof Event.Locked locked) {
            books(source).holder = locked.by();
            books(source).lockedBy = locked.connection();
        } else if (event instanceof Event.Unlocked) {
            books(source).holder = null;
        } else if (event instanceof Event.Deleted) {
            ended.add(source.ref());
        }
    }

    private void onRegion(Token source, Event event) {
        // A wait with a time limit ends by itself.
        if (event instanceof Event.Queued queued && queued.request().call() instanceof Region.ReceiveControl) {
            books(source)
                    .waits
                    .put(
                            queued.request().caller().actor(),
                            new Wait(queued.request().caller(), null));
        } else if (event instanceof Event.Answered answered
                && answered.request().call() instanceof Region.ReceiveControl) {
            books(source).waits.remove(answered.request().caller().actor());
        } else if (event instanceof Event.Entered entered) {
            books(source).holder = entered.holder();
        } else if (event instanceof Event.Exited) {
            books(source).holder = null;
        }
    }

    private Books books(Token source) {
        return objects.computeIfAbsent(source, unused -> new Books());
    }

    @Override
    void atRest() {
        List<ObjectState> held = new ArrayList<>();
        objects.forEach((token, books) -> {
            Caller holder = books.holder;
            if (holder != null) {
                String what = token instanceof Region ? token.name() : "the lock of " + token.name();
                // A request to a terminal need not block its task, which may be the holder itself, or have ended.
                List<ObjectState.Waiter> waiters = books.waits.values().stream()
                        .filter(wait ->
                                wait.connection() == null || !wait.connection().equals(books.lockedBy))
                        .map(Wait::caller)
                        .filter(caller -> !caller.actor().equals(holder.actor()) && !ended.contains(caller.actor()))
                        .map(caller -> new ObjectState.Waiter(caller, what, true))
                        .toList();
                held.add(new ObjectState(token, Map.of(), holder, waiters));
            }
        });
        new Snapshot(held).deadlock().ifPresent(cycle -> violation("deadlock: " + cycle));
    }
}
