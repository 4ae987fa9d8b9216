package dev.rmx.cluster.internal.link;

import static java.util.Objects.requireNonNull;

import akka.actor.ActorRefWithCell;
import akka.actor.InternalActorRef;
import akka.actor.typed.ActorRef;
import akka.actor.typed.internal.AdaptMessage;
import akka.actor.typed.internal.adapter.ActorAdapter;
import akka.actor.typed.javadsl.Adapter;
import dev.rmx.nucleus.Command;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Token;
import dev.rmx.nucleus.internal.base.Grant;
import dev.rmx.nucleus.internal.base.Refs;
import dev.rmx.nucleus.internal.object.FromObject;
import dev.rmx.nucleus.internal.object.Notice;

/**
 * Stands on the caller's member for a grant that waits on the object's, and passes on how it is settled. That member
 * keeps the grant until it hears, so this must learn when even a plain actor has read its answer.
 */
@SuppressWarnings("serial")
final class RemoteGrant extends Grant implements FromObject {
    /** @param callerStopped as the grant was settled */
    record Settled(RemoteGrant grant, boolean seen, boolean callerStopped) implements Notice {}

    /** The answer is going to a classic actor, whose mailbox alone shows whether it has been read. */
    record Unread(RemoteGrant grant, ActorRefWithCell reader) implements Notice {}

    private static final String OBJECT_MAILBOX = "rmx.internal.object-mailbox";

    final CallsSent calls;
    final long id;
    final Request request;
    private final ActorRef<Command> link;

    RemoteGrant(CallsSent calls, ActorRef<Command> link, long id, Request request) {
        super(requireNonNull(Refs.classic(link)).provider());
        this.calls = calls;
        this.link = link;
        this.id = id;
        this.request = request;
    }

    @Override
    public Token source() {
        return request.call().target();
    }

    @Override
    protected void accepted() {
        link.tell(new Settled(this, true, false));
    }

    @Override
    public void sendBack() {
        link.tell(new Settled(this, false, Refs.hasStopped(request.caller().actor())));
    }

    @Override
    protected Object wrap(Object answer, InternalActorRef reader) {
        ActorRef<?> typed = Adapter.toTyped(reader);
        if (Refs.reportsWhatItSees(typed) || Refs.hasStopped(typed)) {
            return answer;
        }
        if (!(reader instanceof ActorRefWithCell actor)) {
            // Such as the promise of an ask, which has the answer as soon as it is told.
            accept();
            return answer;
        }
        akka.actor.Props props = actor.underlying().props();
        if (props.actorClass() != ActorAdapter.class) {
            link.tell(new Unread(this, actor));
            return answer;
        }
        // Tasks and other objects settle their grants themselves.
        return props.mailbox().equals(OBJECT_MAILBOX)
                ? answer
                : new AdaptMessage<Object, Object>(answer, read -> {
                    accept();
                    return read;
                });
    }
}
