package dev.rmx.cluster.internal.lock;

import dev.rmx.cluster.internal.link.MemberId;
import dev.rmx.cluster.internal.wire.LockMessage;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;

/**
 * The queues of all named locks, on one member. It keeps nothing that the members do not: a new keeper asks each what it
 * holds and waits for, and grants nothing until all have reported or gone. A member that has reported heeds no earlier
 * keeper, so no grant of one can be missed.
 *
 * <p>Fences and places come from one count, which starts each term above all that an earlier term can reach.
 */
final class Keeper {
    static final int COUNT_BITS = 40;

    private record ClaimId(MemberId member, long id) {}

    private record Entry(ClaimId claim, String name, long place) {}

    private static final class Lock {
        final TreeSet<Entry> waiting = new TreeSet<>(Comparator.comparingLong(Entry::place));

        /** Reports can name two: one on a member that an earlier keeper had given up, and that has not gone here yet. */
        final Set<Entry> holding = new HashSet<>(2);
    }

    private final BiConsumer<MemberId, LockMessage.ToMember> send;
    private final Set<MemberId> members = new LinkedHashSet<>();

    /** Those whose reports must come before any grant. One that joins later can hold nothing. */
    private final Set<MemberId> awaited = new HashSet<>();

    private final Map<String, Lock> locks = new LinkedHashMap<>();
    private final Map<ClaimId, Entry> entries = new LinkedHashMap<>();
    private long term;
    private long count;

    /** @param members with those that have been removed but may still hold locks */
    Keeper(Collection<MemberId> members, long term, BiConsumer<MemberId, LockMessage.ToMember> send) {
        this.members.addAll(members);
        this.send = send;
        begin(term);
    }

    private void begin(long newTerm) {
        term = newTerm;
        count = Math.multiplyExact(term, 1L << COUNT_BITS);
        locks.clear();
        entries.clear();
        awaited.addAll(members);
        members.forEach(member -> send.accept(member, new LockMessage.Recover(term)));
    }

    void onJoined(MemberId member) {
        members.add(member);
        send.accept(member, new LockMessage.Recover(term));
    }

    /** Its waits end now, and its holds when it has {@link #onGone gone}. */
    void onRemoved(MemberId member) {
        entriesOf(member).stream()
                .filter(entry -> !lockOf(entry).holding.contains(entry))
                .forEach(this::remove);
    }

    void onGone(MemberId member) {
        members.remove(member);
        entriesOf(member).forEach(this::remove);
        stopAwaiting(member);
    }

    private List<Entry> entriesOf(MemberId member) {
        return entries.values().stream()
                .filter(entry -> entry.claim().member().equals(member))
                .toList();
    }

    void onMessage(MemberId from, LockMessage.ToKeeper message) {
        if (message instanceof LockMessage.Superseded && message.term() >= term) {
            begin(message.term() + 1);
        } else if (message.term() != term) {
            return;
        } else if (message instanceof LockMessage.Report report) {
            report.claims().forEach(claimed -> add(from, claimed));
            stopAwaiting(from);
        } else if (message instanceof LockMessage.Acquire acquire) {
            add(from, new LockMessage.Claimed(acquire.id(), acquire.name(), 0, false));
        } else if (message instanceof LockMessage.Release release) {
            Entry entry = entries.get(new ClaimId(from, release.id()));
            if (entry != null) {
                remove(entry);
            }
            send.accept(from, new LockMessage.Released(term, release.id()));
        }
        // Half the term's count is kept back, so that no one step can run past its end.
        if ((count >> (COUNT_BITS - 1) & 1) != 0) {
            begin(term + 1);
        }
    }

    private void add(MemberId member, LockMessage.Claimed claimed) {
        Entry entry = new Entry(
                new ClaimId(member, claimed.id()), claimed.name(), claimed.place() == 0 ? ++count : claimed.place());
        entries.put(entry.claim(), entry);
        Lock lock = lockOf(entry);
        (claimed.held() ? lock.holding : lock.waiting).add(entry);
        if (awaited.isEmpty()) {
            grantIfFree(lock);
            if (lock.waiting.contains(entry)) {
                tellPlace(entry);
            }
        }
    }

    private void remove(Entry entry) {
        entries.remove(entry.claim());
        Lock lock = lockOf(entry);
        lock.waiting.remove(entry);
        lock.holding.remove(entry);
        if (lock.waiting.isEmpty() && lock.holding.isEmpty()) {
            locks.remove(entry.name());
        } else if (awaited.isEmpty()) {
            grantIfFree(lock);
        }
    }

    private Lock lockOf(Entry entry) {
        return locks.computeIfAbsent(entry.name(), unused -> new Lock());
    }

    private void stopAwaiting(MemberId member) {
        if (awaited.remove(member) && awaited.isEmpty()) {
            for (Lock lock : locks.values()) {
                grantIfFree(lock);
                lock.waiting.forEach(this::tellPlace);
            }
        }
    }

    private void grantIfFree(Lock lock) {
        Entry first = lock.holding.isEmpty() ? lock.waiting.pollFirst() : null;
        if (first != null) {
            lock.holding.add(first);
            send.accept(
                    first.claim().member(),
                    new LockMessage.Granted(term, first.claim().id(), ++count));
        }
    }

    private void tellPlace(Entry entry) {
        send.accept(
                entry.claim().member(),
                new LockMessage.Queued(term, entry.claim().id(), entry.place()));
    }
}
