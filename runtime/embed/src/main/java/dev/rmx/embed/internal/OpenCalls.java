package dev.rmx.embed.internal;

import dev.rmx.nucleus.Answer;
import dev.rmx.nucleus.Region;
import dev.rmx.nucleus.internal.object.RegionCalls;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The waits and holds of some futures, kept so that they can all be ended at once. Any thread may use it. */
final class OpenCalls {
    private record Hold(Region region, Holder holder) {}

    private final Set<PendingCall<?>> unfinished = new LinkedHashSet<>();

    /** The answer to an entry can come before that to the exit which let it in, so entries are counted. */
    private final Map<Hold, Integer> entries = new LinkedHashMap<>();

    private final Gateway gateway;
    private boolean closed;

    OpenCalls(Gateway gateway) {
        this.gateway = gateway;
    }

    synchronized boolean isClosed() {
        return closed;
    }

    /** Call once it has been sent, since a withdrawal must not overtake it. */
    void add(PendingCall<?> call) {
        if (list(call)) {
            call.whenComplete((result, failure) -> unlist(call));
        } else {
            call.withdraw();
        }
    }

    private synchronized boolean list(PendingCall<?> call) {
        return !closed && unfinished.add(call);
    }

    private synchronized void unlist(PendingCall<?> call) {
        unfinished.remove(call);
    }

    void answered(Holder holder, Answer<?> answer) {
        if (answer.isOk()
                && answer.call().target() instanceof Region region
                && RegionCalls.entersOrLeaves(answer.call())) {
            boolean enters = RegionCalls.enters(answer.call());
            boolean tooLate;
            synchronized (this) {
                tooLate = closed && enters;
                entries.merge(
                        new Hold(region, holder),
                        enters ? 1 : -1,
                        (before, change) -> before + change == 0 ? null : before + change);
            }
            if (tooLate) {
                leave(new Hold(region, holder));
            }
        }
    }

    /** Withdraws the waits and leaves the regions. */
    void close() {
        List<PendingCall<?>> waits;
        List<Hold> holds;
        synchronized (this) {
            waits = List.copyOf(unfinished);
            holds = closed ? List.of() : List.copyOf(entries.keySet());
            closed = true;
        }
        waits.forEach(PendingCall::withdraw);
        holds.forEach(this::leave);
    }

    /** A region that has already passed on refuses this, which is no matter. */
    private void leave(Hold hold) {
        gateway.ask(hold.region().sendControl(), hold.holder(), answer -> {});
    }
}
