package dev.rmx.cluster.internal.link;

import static java.util.Objects.requireNonNull;

import akka.Done;
import akka.actor.ActorRefProvider;
import akka.actor.FunctionRef;
import akka.actor.typed.ActorRef;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Adapter;
import dev.rmx.cluster.internal.wire.LinkMessage;
import dev.rmx.cluster.internal.wire.UserObject;
import dev.rmx.cluster.internal.wire.WireException;
import dev.rmx.nucleus.Answer;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Caller;
import dev.rmx.nucleus.Command;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.TypedMailbox;
import dev.rmx.nucleus.internal.base.DirectRef;
import dev.rmx.nucleus.internal.base.Grant;
import dev.rmx.nucleus.internal.base.Refs;
import dev.rmx.nucleus.internal.object.InternalCall;
import dev.rmx.nucleus.internal.object.Notice;
import dev.rmx.nucleus.internal.object.Reporter;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import scala.runtime.BoxedUnit;

/** Makes the calls of one incarnation of another member on this member's objects, and keeps their grants until they are settled. */
final class CallsServed {
    /** An object's answer, on its way from the object's thread to the link's. */
    record Served(
            CallsServed calls, Answer<?> answer, @Nullable Grant grant) implements Notice {}

    private final ActorContext<Command> link;
    private final Outbox outbox;
    private final ActorRefProvider provider;
    private final ActorRef<Answer<?>> replyTo;
    private final Holdings holdings;

    /** Each has its number as its tag. */
    private final Map<Long, Request> unanswered = new LinkedHashMap<>();

    private final Map<Long, Grant> unsettled = new LinkedHashMap<>();

    /** For each caller that can stop, a reference that equals it and that objects can watch. */
    private final Map<ActorRef<?>, FunctionRef> standIns = new LinkedHashMap<>();

    private boolean closed;

    @SuppressWarnings("serial")
    CallsServed(ActorContext<Command> link, Outbox outbox) {
        this.link = link;
        this.outbox = outbox;
        provider = Refs.provider(link.getSystem().classicSystem());
        holdings = new Holdings(link);
        ActorRef<Command> self = link.getSelf();
        replyTo = Adapter.toTyped(new DirectRef(provider, Refs.newPath(provider)) {
            @Override
            protected void receive(Object message, akka.actor.@Nullable ActorRef sender) {
                if (message instanceof Answer<?> answer) {
                    self.tell(new Served(CallsServed.this, answer, sender instanceof Grant grant ? grant : null));
                }
            }
        });
    }

    void onAsked(LinkMessage.Asking asking) {
        if (asking instanceof LinkMessage.Invoke invoke) {
            Caller far = invoke.caller();
            ActorRef<?> identity = invoke.watched() ? standIn(far.actor()) : far.actor();
            make(invoke.id(), invoke.call(), new Caller(far.name(), far.priority(), identity, replyTo, far.isTask()));
        } else if (asking instanceof LinkMessage.Withdraw withdraw) {
            amend(withdraw.id(), withdraw.waiting(), Request::withdraw);
        } else if (asking instanceof LinkMessage.Move move) {
            amend(move.id(), move.waiting(), waiting -> new InternalCall.Move(waiting, move.priority()));
        }
    }

    private ActorRef<?> standIn(ActorRef<?> caller) {
        return Adapter.toTyped(standIns.computeIfAbsent(
                caller,
                unused -> new FunctionRef(
                        caller.path(),
                        provider,
                        link.getSystem().classicSystem(),
                        (sender, message) -> BoxedUnit.UNIT)));
    }

    private void make(long id, Call<?> call, Caller caller) {
        Request request = new Request(call, caller, id == LinkMessage.POSTED ? Request.NO_ANSWER : id);
        if (id != LinkMessage.POSTED) {
            unanswered.put(id, request);
        }
        holdings.onCall(request);
        call.target().ref().tell(request);
    }

    private void amend(long id, long waiting, Function<Request, Call<Done>> amendment) {
        Request request = unanswered.get(waiting);
        if (request != null) {
            make(id, amendment.apply(request), request.caller());
        } else if (id != LinkMessage.POSTED) {
            outbox.send(new LinkMessage.Answered(id, Status.OK, Done.done(), "", false));
        }
    }

    void onUnreadableCall(long id, WireException why) {
        if (id == LinkMessage.POSTED) {
            Reporter.LOG.warn("a call that wanted no answer was refused: {}", why.problem());
        } else {
            refuse(id, why);
        }
    }

    private void refuse(long id, WireException why) {
        outbox.send(new LinkMessage.Answered(id, why.status, null, why.problem(), false));
    }

    void onServed(Answer<?> answer, @Nullable Grant grant) {
        Request request = requireNonNull(unanswered.remove(answer.tag()));
        if (!closed) {
            sendAnswer(answer, grant);
            holdings.onAnswer(request, answer);
        } else if (grant != null) {
            grant.giveBack();
        } else {
            holdings.onAnswer(request, answer);
            holdings.releaseAll();
        }
    }

    private void sendAnswer(Answer<?> answer, @Nullable Grant grant) {
        Object value = answer.isOk() && answer.call() instanceof TypedMailbox.Receive
                ? UserObject.wrap(answer.get())
                : answer.value();
        try {
            outbox.send(new LinkMessage.Answered(answer.tag(), answer.status(), value, answer.detail(), grant != null));
            if (grant != null) {
                unsettled.put(answer.tag(), grant);
            }
        } catch (WireException unfit) {
            if (grant != null) {
                grant.giveBack();
            }
            refuse(answer.tag(), unfit);
        }
    }

    void settle(long id, boolean seen) {
        Grant grant = unsettled.remove(id);
        if (grant != null && seen) {
            grant.accept();
        } else if (grant != null) {
            grant.giveBack();
        }
    }

    void onCallerStopped(ActorRef<?> caller) {
        FunctionRef standIn = standIns.remove(caller);
        if (standIn != null) {
            standIn.stop();
        }
    }

    void onStopped(ActorRef<?> object) {
        holdings.onDeleted(object);
    }

    /** The other member has gone. Its waits end first, so that what it gives up passes to somebody else. */
    void close() {
        closed = true;
        unanswered.values().forEach(request -> request.withdraw().post(request.caller()));
        unsettled.values().forEach(Grant::giveBack);
        unsettled.clear();
        standIns.values().forEach(FunctionRef::stop);
        standIns.clear();
        holdings.releaseAll();
    }
}
