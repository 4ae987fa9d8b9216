package dev.rmx.tsc.internal;

import akka.Done;
import akka.actor.typed.ActorRef;
import akka.util.ByteString;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.internal.object.ObjectActor;
import dev.rmx.tsc.Controller;
import dev.rmx.tsc.IoResult;
import dev.rmx.tsc.internal.core.Discipline;
import dev.rmx.tsc.internal.core.Operation;
import dev.rmx.tsc.internal.core.Outcome;
import dev.rmx.tsc.internal.core.TscRequest;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Gives each request's outcome to its caller or its response mailbox, and knows which callers still wait. */
final class IoReplies {
    /** Where one outcome goes. */
    final class IoReply<R> implements Consumer<Outcome> {
        final Request request;
        private final Call<R> call;
        private final Function<Outcome, R> result;
        private final int serial = made++;
        private @Nullable TscRequest awaited;
        private boolean withdrawn;

        IoReply(Request request, Call<R> call, Function<Outcome, R> result) {
            this.request = request;
            this.call = call;
            this.result = result;
        }

        /** Gives the sequential code, if the outcome is to follow at a mailbox. */
        void acknowledge() {
            if (request.call() instanceof TscCalls.Responding responding) {
                actor.replies.done(request, responding);
            }
        }

        /** Ends a call that never joins the queue. */
        void settle(Outcome outcome) {
            acknowledge();
            accept(outcome);
        }

        /** Remembers a caller who waits for the outcome itself, so that it can be withdrawn. */
        void await(TscRequest queued) {
            if (request.call() == call && request.tag() != Request.NO_ANSWER && !queued.isDone()) {
                awaited = queued;
                waiting.computeIfAbsent(request.caller().actor(), caller -> new LinkedHashSet<>(2))
                        .add(this);
                if (needsItsCaller()) {
                    actor.watch(request.caller());
                }
            }
        }

        /** Text is still worth writing when its sender has gone; a line read or a lock taken for it would be lost. */
        private boolean needsItsCaller() {
            return awaited != null && (awaited.lane() == Operation.Lane.INPUT || call instanceof TscCalls.Lock);
        }

        private void withdraw() {
            TscRequest queued = awaited;
            if (queued != null) {
                withdrawn = true;
                forget();
                actor.replies.refuseWithdrawn(request);
                discipline.withdraw(queued);
            }
        }

        private void forget() {
            if (awaited != null) {
                awaited = null;
                waiting.computeIfPresent(
                        request.caller().actor(), (caller, all) -> all.remove(this) && all.isEmpty() ? null : all);
            }
        }

        @Override
        public void accept(Outcome outcome) {
            if (withdrawn) {
                return;
            }
            forget();
            if (call instanceof TscCalls.Read read) {
                read.buffer().write(0, outcome.data());
            }
            Status status = outcome.status();
            int unitStatus = status == Status.IO ? discipline.unitStatus() : 0;
            if (request.call() instanceof TscCalls.Responding responding) {
                ByteString attributes =
                        call instanceof TscCalls.GetAttributes ? outcome.data() : ByteString.emptyByteString();
                IoResult header = new IoResult(status, unitStatus, outcome.actual());
                actor.calls()
                        .post(responding.response().send(ResultSegments.create(actor.job.job(), header, attributes)));
            } else if (status == Status.OK) {
                actor.replies.ok(request, call, result.apply(outcome));
            } else {
                actor.replies.refuse(
                        request,
                        status,
                        status == Status.IO ? Controller.TERMINAL.describe(unitStatus) : outcome.detail());
            }
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return this == other;
        }

        /** Keeps neighbours in a queue together in memory, where identity hashes would miss the cache at each step. */
        @Override
        public int hashCode() {
            return serial;
        }
    }

    private final ObjectActor<?> actor;
    private final Discipline discipline;
    private final Map<ActorRef<?>, Set<IoReply<?>>> waiting = new HashMap<>();
    private int made;

    IoReplies(ObjectActor<?> actor, Discipline discipline) {
        this.actor = actor;
        this.discipline = discipline;
    }

    <R> IoReply<R> to(Request request, Call<R> call, Function<Outcome, R> result) {
        return new IoReply<>(request, call, result);
    }

    IoReply<Done> to(Request request, Call<Done> call) {
        return to(request, call, outcome -> Done.done());
    }

    <R> IoReply<R> toQueued(Request request, TscCalls.Queued<R> call) {
        return to(request, call, call::result);
    }

    void withdraw(Request request) {
        waiting.getOrDefault(request.caller().actor(), Set.of()).stream()
                .filter(reply -> reply.request.tag() == request.tag() && reply.request.equals(request))
                .findFirst()
                .ifPresent(IoReply::withdraw);
    }

    void callerStopped(ActorRef<?> caller) {
        List.copyOf(waiting.getOrDefault(caller, Set.of())).stream()
                .filter(IoReply::needsItsCaller)
                .forEach(IoReply::withdraw);
    }
}
