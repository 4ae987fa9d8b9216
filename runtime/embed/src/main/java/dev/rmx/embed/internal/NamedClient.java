package dev.rmx.embed.internal;

import static java.util.Objects.requireNonNull;

import dev.rmx.nucleus.Answer;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Region;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.internal.base.SharedState;
import dev.rmx.nucleus.internal.object.Answers;
import dev.rmx.nucleus.internal.object.RegionCalls;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;

/** One holder for any number of futures. It keeps track of their waits and regions, so that closing can end them. */
public final class NamedClient implements Asker {
    private final Gateway gateway;
    private final Holder holder;

    // Guarded by this.
    private final Set<PendingCall<?>> unfinished = new LinkedHashSet<>();
    private final Map<Region, Integer> entries = new LinkedHashMap<>();
    private boolean closed;

    public NamedClient(Gateway gateway, String name) {
        this.gateway = gateway;
        this.holder = gateway.newHolder(name);
    }

    public String name() {
        return holder.name();
    }

    @Override
    public <R> CompletableFuture<R> ask(Call<R> call) {
        PendingCall<R> pending = new PendingCall<>(gateway, requireNonNull(call, "call"), holder, this::answered);
        gateway.shared.used(SharedState.CALLERS);
        synchronized (this) {
            if (closed) {
                return CompletableFuture.failedFuture(
                        Answers.failed(call, Status.CONTEXT, "the client " + name() + " is closed")
                                .failure());
            }
        }
        // Sent before it is listed, since a withdrawal must not overtake it.
        pending.send();
        if (!list(pending)) {
            pending.withdraw();
        }
        pending.whenComplete((result, failure) -> unlist(pending));
        return pending;
    }

    private synchronized boolean list(PendingCall<?> pending) {
        return !closed && unfinished.add(pending);
    }

    private synchronized void unlist(PendingCall<?> pending) {
        unfinished.remove(pending);
    }

    /** The answer to an entry can come before that to the exit which let it in, so entries are counted. */
    private void answered(Answer<?> answer) {
        if (answer.isOk()
                && answer.call().target() instanceof Region region
                && RegionCalls.entersOrLeaves(answer.call())) {
            boolean enters = RegionCalls.enters(answer.call());
            boolean tooLate;
            synchronized (this) {
                tooLate = closed && enters;
                entries.merge(
                        region, enters ? 1 : -1, (before, change) -> before + change == 0 ? null : before + change);
            }
            if (tooLate) {
                leave(region);
            }
        }
    }

    public void close() {
        gateway.shared.used(SharedState.CALLERS);
        List<PendingCall<?>> waits;
        List<Region> regions;
        synchronized (this) {
            waits = List.copyOf(unfinished);
            regions = closed ? List.of() : List.copyOf(entries.keySet());
            closed = true;
        }
        waits.forEach(PendingCall::withdraw);
        regions.forEach(this::leave);
    }

    /** A region that has already passed on refuses this, which is no matter. */
    private void leave(Region region) {
        new PendingCall<>(gateway, region.sendControl(), holder, answer -> {}).send();
    }
}
