package dev.rmx.cluster.internal.lock;

import akka.Done;
import dev.rmx.cluster.internal.link.MemberId;
import dev.rmx.cluster.internal.wire.LockMessage;
import dev.rmx.nucleus.Caller;
import dev.rmx.nucleus.ObjectState;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.internal.object.Alarm;
import dev.rmx.nucleus.internal.object.Facts;
import dev.rmx.nucleus.internal.object.ObjectActor;
import dev.rmx.nucleus.internal.object.Reply;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One member's waits and holds. They live here and not at the keeper, which is how they outlive it. */
final class Claims {
    private enum State {
        WAITING,
        HELD,
        /** Waiting for the keeper to say that it has heard. */
        LEAVING
    }

    private static final class Entry {
        final long id;
        final Claim claim;
        final Caller caller;
        final boolean canWait;
        State state = State.WAITING;

        /** The entry's while it waits, and the exit's while it leaves. */
        Reply<Done> reply;

        Alarm limit = Alarm.NONE;
        long place;

        Entry(long id, NamedLocks.Enter enter, Reply<Done> reply) {
            this.id = id;
            this.claim = enter.claim();
            this.caller = reply.request().caller();
            this.canWait = enter.limit().ticks() > 0;
            this.reply = reply;
        }
    }

    private final ObjectActor<?> actor;
    private final BiConsumer<MemberId, LockMessage.ToKeeper> send;

    /** How long a claim that does not wait for the lock still waits for a keeper's word. */
    private final Duration patience;

    private final Map<Long, Entry> byId = new LinkedHashMap<>();
    private final Map<Claim, Entry> byClaim = new HashMap<>();
    private long lastId;

    private @Nullable MemberId keeper;
    private long term;
    private boolean isUp;
    private @Nullable String whyEnded;

    Claims(ObjectActor<?> actor, Duration patience, BiConsumer<MemberId, LockMessage.ToKeeper> send) {
        this.actor = actor;
        this.patience = patience;
        this.send = send;
    }

    long term() {
        return term;
    }

    void enter(NamedLocks.Enter enter, Reply<Done> reply) {
        if (whyEnded != null) {
            reply.refuse(Status.EXIST, whyEnded);
            return;
        }
        Entry entry = new Entry(++lastId, enter, reply);
        byId.put(entry.id, entry);
        byClaim.put(entry.claim, entry);
        if (!enter.limit().isForever()) {
            entry.limit = actor.alarms()
                    .after(entry.canWait ? enter.limit().duration() : patience, () -> giveUp(entry, Status.TIME, ""));
        }
        acquire(entry);
    }

    private void acquire(Entry entry) {
        tellKeeper(new LockMessage.Acquire(term, entry.id, entry.claim.name));
    }

    void leave(Claim claim, Reply<Done> reply) {
        Entry entry = byClaim.get(claim);
        if (entry == null) {
            reply.ok(Done.done());
        } else {
            entry.state = State.LEAVING;
            entry.reply = reply;
            tellKeeper(new LockMessage.Release(term, entry.id));
        }
    }

    void withdraw(Claim claim) {
        Entry entry = byClaim.get(claim);
        if (entry != null && entry.state == State.WAITING) {
            giveUp(entry, Status.FLUSHING, "withdrawn");
        }
    }

    private void giveUp(Entry entry, Status status, String detail) {
        release(entry);
        entry.reply.refuse(status, detail);
    }

    private void release(Entry entry) {
        if (forget(entry)) {
            tellKeeper(new LockMessage.Release(term, entry.id));
        }
    }

    private boolean forget(Entry entry) {
        entry.limit.cancel();
        byClaim.remove(entry.claim);
        return byId.remove(entry.id) != null;
    }

    private void tellKeeper(LockMessage.ToKeeper message) {
        if (keeper != null && isUp) {
            send.accept(keeper, message);
        }
    }

    void onUp() {
        if (!isUp) {
            isUp = true;
            byId.values().forEach(this::acquire);
        }
    }

    void onMessage(MemberId from, LockMessage.ToMember message) {
        if (message instanceof LockMessage.Recover) {
            follow(from, message.term());
        } else if (message.term() != term || !from.equals(keeper)) {
            return;
        } else if (message instanceof LockMessage.Granted granted) {
            ifIn(State.WAITING, granted.id(), entry -> hold(entry, granted.fence()));
        } else if (message instanceof LockMessage.Queued queued) {
            ifIn(State.WAITING, queued.id(), entry -> queue(entry, queued.place()));
        } else if (message instanceof LockMessage.Released released) {
            ifIn(State.LEAVING, released.id(), this::left);
        }
    }

    private void ifIn(State state, long id, Consumer<Entry> action) {
        Entry entry = byId.get(id);
        if (entry != null && entry.state == state) {
            action.accept(entry);
        }
    }

    private void follow(MemberId newKeeper, long newTerm) {
        if (newTerm <= term) {
            send.accept(newKeeper, new LockMessage.Superseded(term));
            return;
        }
        if (keeper != null && !keeper.equals(newKeeper)) {
            // The new one may be an old keeper's last word, and then the one that it displaces must ask again.
            send.accept(keeper, new LockMessage.Superseded(newTerm));
        }
        keeper = newKeeper;
        term = newTerm;
        List.copyOf(byId.keySet()).forEach(id -> ifIn(State.LEAVING, id, this::left));
        List<LockMessage.Claimed> claims = byId.values().stream()
                .map(entry ->
                        new LockMessage.Claimed(entry.id, entry.claim.name, entry.place, entry.state == State.HELD))
                .toList();
        send.accept(newKeeper, new LockMessage.Report(term, isUp ? claims : List.of()));
    }

    boolean isFull() {
        return byId.size() >= LocksActor.MOST_CLAIMS;
    }

    private void queue(Entry entry, long place) {
        entry.place = place;
        if (!entry.canWait) {
            giveUp(entry, Status.TIME, "");
        }
    }

    private void hold(Entry entry, long fence) {
        entry.state = State.HELD;
        entry.limit.cancel();
        entry.claim.fence = fence;
        actor.replies.grant(entry.reply.request(), entry.reply.call(), Done.done(), () -> release(entry));
    }

    private void left(Entry entry) {
        forget(entry);
        entry.reply.ok(Done.done());
    }

    /** Ends every wait and hold, for good. The keeper frees the holds only once this member has gone. */
    void end(String why) {
        whyEnded = why;
        for (Entry entry : List.copyOf(byId.values())) {
            switch (entry.state) {
                case WAITING -> giveUp(entry, Status.EXIST, why);
                case LEAVING -> left(entry);
                case HELD -> {
                    forget(entry);
                    // What the holder chains on it may block, so it is not for this actor's thread to run.
                    entry.claim.lost.completeAsync(
                            Done::done, actor.context.getSystem().executionContext());
                }
            }
        }
    }

    /** Each lock that is held here is a fact, with its fence. */
    ObjectState inspect() {
        Facts facts = new Facts();
        List<ObjectState.Waiter> waiters = new ArrayList<>();
        for (Entry entry : byId.values()) {
            if (entry.state == State.HELD) {
                facts.with(entry.claim.name, entry.claim.fence);
            } else if (entry.state == State.WAITING) {
                waiters.add(new ObjectState.Waiter(entry.caller, "the lock " + entry.claim.name, false));
            }
        }
        return facts.state(actor.token, waiters);
    }
}
