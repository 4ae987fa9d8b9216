package dev.rmx.lab.internal.sim;

import akka.actor.ActorPath;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.ObjectState;
import dev.rmx.nucleus.Region;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Semaphore;
import dev.rmx.nucleus.TimeLimit;
import dev.rmx.nucleus.internal.event.Event;
import java.util.IdentityHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What commutes at a lock, which is a FIFO region or a FIFO semaphore of one unit. A request that waits for ever and the
 * holder's release leave the same lock and send the same answers in either order: the newcomer is next in line, or it
 * finds the lock free. So requests are ordered among themselves, and releases too, and any other step at the lock
 * conflicts with both. This is what brings N tasks that each take a lock once down to N! schedules.
 */
final class LockOrder {
    /** Parts of a lock, beside one for each caller, which has its id. */
    private static final int REQUESTS = Integer.MAX_VALUE;

    private static final int RELEASES = Integer.MAX_VALUE - 1;

    private static final class Lock {
        /** The requests that have not been granted, each with its sender. */
        final Map<Request, Node> waiting = new IdentityHashMap<>();

        /** For each of those senders, the choice that brought its request. */
        final Map<Node, Integer> askedAt = new IdentityHashMap<>();

        /** Who sent the request that was granted last, if it was one of those. */
        @Nullable
        Node holder;

        boolean isHeld;
        boolean mayBeDeleted;
        int releasedAt = -1;
    }

    private final Map<Node, Lock> locks = new IdentityHashMap<>(2);

    /** The lock at which the running step is a request or a release. */
    private @Nullable Lock running;

    private boolean isRelease;

    void on(Node source, Event event) {
        if (event instanceof Event.Created created && isLock(created.state())) {
            Lock lock = new Lock();
            lock.isHeld = event.source() instanceof Semaphore
                    && created.state().fact("units").equals("0");
            locks.put(source, lock);
        }
        Lock lock = locks.get(source);
        if (lock == null) {
            return;
        }
        if (event instanceof Event.Granted granted) {
            lock.holder = lock.waiting.remove(granted.request());
        } else if (event instanceof Event.UnitsMoved moved) {
            lock.isHeld = moved.balance() == 0;
        } else if (event instanceof Event.Entered || event instanceof Event.Exited) {
            lock.isHeld = event instanceof Event.Entered;
        }
    }

    private static boolean isLock(ObjectState state) {
        boolean isOneAtATime = state.token() instanceof Region
                || (state.token() instanceof Semaphore && state.fact("max").equals("1"));
        return isOneAtATime && state.fact("queue").equalsIgnoreCase("fifo");
    }

    /** If this step is a request or a release, says so in its footprint and returns true. */
    boolean commutes(Channel channel, int choice, Footprint footprint) {
        running = null;
        Node receiver = channel.receiver();
        Lock lock = locks.get(receiver);
        if (lock == null || channel.kind() != Channel.Kind.MESSAGE || !(channel.message() instanceof Request request)) {
            return false;
        }
        Call<?> call = request.call();
        Node sender = channel.sender();
        // A call that any object takes may be a deletion, which a release would then set off.
        lock.mayBeDeleted |=
                call.getClass().getEnclosingClass() != call.target().getClass();
        if (lock.mayBeDeleted || receiver.cell().isTerminated() || !isOwnCall(sender, request)) {
            return false;
        }
        boolean holds = lock.isHeld && lock.holder == sender;
        if (call instanceof Region.ReceiveControl
                ? !holds && (!lock.isHeld || lock.holder != null)
                : takesOneUnit(call)) {
            isRelease = false;
            lock.waiting.put(request, sender);
            lock.askedAt.put(sender, choice);
            footprint.write(Footprint.partOf(receiver, REQUESTS));
            footprint.write(Footprint.partOf(receiver, sender.id()));
        } else if (call instanceof Region.SendControl ? holds : lock.isHeld && givesOneUnit(call)) {
            isRelease = true;
            lock.releasedAt = choice;
            footprint.write(Footprint.partOf(receiver, RELEASES));
            if (lock.holder != null) {
                // Anyone may give a semaphore its unit, and would have been refused before the holder took it.
                footprint.read(Footprint.partOf(receiver, lock.holder.id()));
            }
        } else {
            return false;
        }
        running = lock;
        return true;
    }

    private static boolean takesOneUnit(Call<?> call) {
        return call instanceof Semaphore.ReceiveUnits receive
                && receive.units() == 1
                && receive.limit().equals(TimeLimit.FOREVER);
    }

    private static boolean givesOneUnit(Call<?> call) {
        return call instanceof Semaphore.SendUnits send && send.units() == 1;
    }

    /** Only then do all the calls of one caller keep their order. */
    private static boolean isOwnCall(Node sender, Request request) {
        if (sender.cell == null) {
            return false;
        }
        ActorPath own = sender.cell.self().path();
        ActorPath caller = request.caller().actor().path();
        return caller == own || (caller.parent() == own && caller.name().startsWith("$$"));
    }

    /** A grant follows both the request and the release before it, though only the later of the two sends it. */
    int alsoAfter(Node addressee) {
        if (running == null) {
            return -1;
        }
        return isRelease ? running.askedAt.getOrDefault(addressee, -1) : running.releasedAt;
    }

    void endStep() {
        running = null;
    }
}
