package dev.rmx.nucleus.internal.queue;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Props;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Command;
import dev.rmx.nucleus.Mailbox;
import dev.rmx.nucleus.Message;
import dev.rmx.nucleus.ObjectState;
import dev.rmx.nucleus.Queueing;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Segment;
import dev.rmx.nucleus.Semaphore;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.Token;
import dev.rmx.nucleus.internal.event.Event;
import dev.rmx.nucleus.internal.object.Blueprint;
import dev.rmx.nucleus.internal.object.Facts;
import dev.rmx.nucleus.internal.object.InternalCall;
import dev.rmx.nucleus.internal.object.Kernel;
import dev.rmx.nucleus.internal.object.ObjectActor;
import dev.rmx.nucleus.internal.object.ObjectArgs;
import dev.rmx.nucleus.internal.object.Waiting;
import dev.rmx.nucleus.internal.queue.WaitQueue.Waiter;
import java.util.ArrayDeque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A mailbox: it has messages or waiters, never both. */
public final class MailboxActor extends ObjectActor<Mailbox> implements Waiters.Resource<Mailbox.Receive> {
    public record Plan(Queueing queueing, int capacity) implements Blueprint<Mailbox> {
        @Override
        public Mailbox token(ActorRef<Command> ref, String name) {
            return new Mailbox(ref, name);
        }

        @Override
        public ObjectActor<Mailbox> create(ObjectArgs<Mailbox> args) {
            return new MailboxActor(args, this);
        }

        @Override
        public Props props() {
            return Kernel.QUEUE_PROPS;
        }
    }

    private final Waiters<Mailbox.Receive> waiters;
    private final int capacity;
    private @Nullable ArrayDeque<Message> messages;
    private boolean sealed;

    private MailboxActor(ObjectArgs<Mailbox> args, Plan plan) {
        super(args);
        waiters = new Waiters<>(this, plan.queueing(), this);
        capacity = plan.capacity();
    }

    @Override
    protected void onCall(Request request) {
        Call<?> call = request.call();
        if (call instanceof Mailbox.Send send) {
            send(request, send);
        } else if (call instanceof Mailbox.Receive receive) {
            Message oldest = messages == null ? null : messages.poll();
            if (oldest == null) {
                waiters.add(request, receive, receive.limit());
            } else {
                deliver(oldest, request, receive);
            }
        } else if (call instanceof InternalCall.Count count) {
            replies.ok(request, count, count());
        } else if (call instanceof InternalCall.Restore restore) {
            accept(restore.message(), true);
            replies.done(request, restore);
        } else if (call instanceof InternalCall.Seal seal) {
            seal(request, seal);
        } else {
            replies.refuseKind(request);
        }
    }

    private void send(Request request, Mailbox.Send call) {
        Token response = call.message().response();
        if (sealed) {
            replies.refuseDeleted(request);
        } else if (call.message().object() instanceof Segment segment && segment.isDeleted()) {
            replies.refuse(request, Status.EXIST, segment.describe() + " has been deleted");
        } else if (response != null && !(response instanceof Mailbox || response instanceof Semaphore)) {
            replies.refuse(
                    request, Status.TYPE, "a response object is a mailbox or semaphore, not " + response.describe());
        } else if (count() >= capacity && waiters.head() == null) {
            replies.refuse(request, Status.MEM, "it is full, with " + count() + " messages");
        } else {
            accept(call.message(), false);
            replies.done(request, call);
        }
    }

    private void accept(Message message, boolean restored) {
        if (events.observed()) {
            events.report(new Event.MessageSent(token, message, restored));
        }
        Waiter<Mailbox.Receive> first = waiters.head();
        if (first != null) {
            deliver(message, waiters.remove(first), first.call);
            return;
        }
        if (messages == null) {
            messages = new ArrayDeque<>(2);
        }
        if (restored) {
            messages.addFirst(message);
        } else {
            messages.addLast(message);
        }
    }

    private void deliver(Message message, Request to, Mailbox.Receive call) {
        if (events.observed()) {
            events.report(new Event.MessageTaken(token, message, to.caller()));
        }
        replies.grant(to, call, message);
    }

    private void seal(Request request, InternalCall.Seal call) {
        List<Message> left = messages == null ? List.of() : List.copyOf(messages);
        left.forEach(message -> events.report(new Event.MessageTaken(token, message, request.caller())));
        messages = null;
        sealed = true;
        replies.ok(request, call, left);
    }

    private int count() {
        return messages == null ? 0 : messages.size();
    }

    @Override
    public String waitsFor(Mailbox.Receive call) {
        return "a message at " + token.name();
    }

    @Override
    protected Waiting queue() {
        return waiters;
    }

    @Override
    protected ObjectState inspect() {
        return new Facts()
                .with("queue", waiters.queueing)
                .with("messages", count())
                .state(token, waiters.describe());
    }
}
