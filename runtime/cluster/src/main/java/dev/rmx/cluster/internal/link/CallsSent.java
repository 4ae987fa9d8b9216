package dev.rmx.cluster.internal.link;

import akka.actor.typed.ActorRef;
import akka.actor.typed.javadsl.ActorContext;
import dev.rmx.cluster.internal.wire.LinkMessage;
import dev.rmx.cluster.internal.wire.WireException;
import dev.rmx.nucleus.Answer;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Caller;
import dev.rmx.nucleus.Command;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.internal.base.Refs;
import dev.rmx.nucleus.internal.object.Answers;
import dev.rmx.nucleus.internal.object.InternalCall;
import dev.rmx.nucleus.internal.object.Reporter;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The calls that this member has made on one incarnation of another, until each has its answer. */
final class CallsSent {
    private record Origin(ActorRef<?> caller, long tag) {
        Origin(Request request) {
            this(request.caller().actor(), request.tag());
        }
    }

    private final ActorContext<Command> link;
    private final Outbox outbox;
    private final Map<Long, Request> unanswered = new LinkedHashMap<>();

    /** The same calls, for a withdrawal to find. */
    private final Map<Origin, Set<Long>> byOrigin = new HashMap<>();

    private final Set<ActorRef<?>> watched = new HashSet<>();
    private long lastId;

    CallsSent(ActorContext<Command> link, Outbox outbox) {
        this.link = link;
        this.outbox = outbox;
    }

    /** @param object where the call is to go, which is not its target if a local object has passed it on */
    void send(Request request, ActorRef<?> object) {
        Call<?> call = request.call();
        long id = request.tag() == Request.NO_ANSWER ? LinkMessage.POSTED : ++lastId;
        try {
            if (call instanceof Request.Withdraw withdraw) {
                outbox.send(new LinkMessage.Withdraw(id, idOf(withdraw.request())));
            } else if (call instanceof InternalCall.Move move) {
                outbox.send(new LinkMessage.Move(id, idOf(move.request()), move.priority()));
            } else {
                invoke(id, request, object);
            }
        } catch (WireException unfit) {
            refuse(request, unfit.status, unfit.problem());
            return;
        }
        if (id != LinkMessage.POSTED) {
            unanswered.put(id, request);
            byOrigin.computeIfAbsent(new Origin(request), unused -> new LinkedHashSet<>(2))
                    .add(id);
        }
    }

    private void invoke(long id, Request request, ActorRef<?> object) {
        Caller caller = request.caller();
        ActorRef<?> target = request.call().target().ref();
        boolean watches = !caller.isTask() && Refs.canStop(caller.actor());
        outbox.send(
                new LinkMessage.Invoke(id, caller, watches, request.call()), actor -> actor == target ? object : actor);
        if (watches && watched.add(caller.actor())) {
            link.watch(caller.actor());
        }
    }

    private long idOf(Request request) {
        for (long id : byOrigin.getOrDefault(new Origin(request), Set.of())) {
            if (request.equals(unanswered.get(id))) {
                return id;
            }
        }
        return LinkMessage.POSTED;
    }

    @SuppressWarnings("unchecked")
    void onAnswered(LinkMessage.Answered answered) {
        Request request = take(answered.id());
        if (request == null) {
            return;
        }
        Answer<?> answer = new Answer<>(
                (Call<Object>) request.call(), request.tag(), answered.status(), answered.value(), answered.detail());
        Caller caller = request.caller();
        if (answered.granted()) {
            RemoteGrant grant = new RemoteGrant(this, link.getSelf(), answered.id(), request);
            if (!grant.deliver(answer, caller.replyTo(), caller.actor())) {
                grant.sendBack();
            }
        } else {
            caller.replyTo().tell(answer);
        }
    }

    /** Whatever the answer granted goes back, before the caller can try again. */
    void onUnreadableAnswer(long id, WireException why) {
        Request request = take(id);
        if (request != null) {
            outbox.send(new LinkMessage.GiveBack(id));
            refuse(request, why.status, why.problem());
        }
    }

    private @Nullable Request take(long id) {
        Request request = unanswered.remove(id);
        if (request != null) {
            byOrigin.computeIfPresent(
                    new Origin(request), (unused, ids) -> ids.remove(id) && ids.isEmpty() ? null : ids);
        }
        return request;
    }

    void onSettled(RemoteGrant.Settled settled) {
        RemoteGrant grant = settled.grant();
        if (settled.callerStopped()) {
            // Else the caller's other waits would be served with what is going back.
            outbox.send(new LinkMessage.CallerStopped(grant.request.caller().actor()));
        }
        outbox.send(settled.seen() ? new LinkMessage.Seen(grant.id) : new LinkMessage.GiveBack(grant.id));
    }

    void onStopped(ActorRef<?> actor) {
        if (watched.remove(actor)) {
            outbox.send(new LinkMessage.CallerStopped(actor));
        }
    }

    /** Answers every call that is still open. */
    void close(Status status, String detail) {
        unanswered.values().forEach(request -> refuse(request, status, detail));
        unanswered.clear();
        byOrigin.clear();
    }

    static void refuse(Request request, Status status, String detail) {
        if (request.tag() == Request.NO_ANSWER && status != Status.EXIST) {
            Reporter.LOG.warn(
                    "a call that wanted no answer was refused: {}",
                    Answers.failed(request.call(), status, detail).failure().getMessage());
        }
        Answers.send(request, status, null, detail);
    }
}
