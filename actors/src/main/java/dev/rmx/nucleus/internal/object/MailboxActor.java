package dev.rmx.nucleus.internal.object;

import akka.actor.typed.ActorRef;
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
import java.util.ArrayDeque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A mailbox: it has messages or waiters, never both. */
final class MailboxActor extends QueueActor<Mailbox> {
    record Plan(Queueing queueing, int capacity) implements Blueprint<Mailbox> {
        @Override
        public Mailbox token(ActorRef<Command> ref, String name) {
            return new Mailbox(ref, name);
        }

        @Override
        public LegacyObjectActor<Mailbox> create(ObjectArgs<Mailbox> birth) {
            return new MailboxActor(birth, this);
        }
    }

    private final int capacity;
    private @Nullable ArrayDeque<Message> messages;
    private boolean sealed;

    private MailboxActor(ObjectArgs<Mailbox> birth, Plan plan) {
        super(birth, plan.queueing());
        this.capacity = plan.capacity();
    }

    @Override
    protected void onCall(Request request) {
        Call<?> call = request.call();
        if (call instanceof Mailbox.Send send) {
            send(request, send.message());
        } else if (call instanceof Mailbox.Receive receive) {
            Message oldest = messages == null ? null : messages.poll();
            if (oldest == null) {
                enqueue(request, receive.limit());
            } else {
                deliver(oldest, request);
            }
        } else if (call instanceof InternalCall.Count) {
            answer(request, count());
        } else if (call instanceof InternalCall.Restore restore) {
            accept(restore.message(), true);
            answer(request);
        } else if (call instanceof InternalCall.Seal) {
            seal(request);
        } else {
            refuseKind(request);
        }
    }

    private void send(Request request, Message message) {
        Token response = message.response();
        if (sealed) {
            refuse(request, Status.EXIST, "it has been deleted");
        } else if (message.object() instanceof Segment segment && segment.isDeleted()) {
            refuse(request, Status.EXIST, segment.describe() + " has been deleted");
        } else if (response != null && !(response instanceof Mailbox || response instanceof Semaphore)) {
            refuse(request, Status.TYPE, "a response object is a mailbox or semaphore, not " + response.describe());
        } else if (count() >= capacity && head() == null) {
            refuse(request, Status.MEM, "it is full, with " + count() + " messages");
        } else {
            accept(message, false);
            answer(request);
        }
    }

    private void accept(Message message, boolean restored) {
        if (observed()) {
            report(new Event.MessageSent(token, message, restored));
        }
        WaitQueue.Waiter first = head();
        if (first != null) {
            deliver(message, dequeue(first));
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

    private void deliver(Message message, Request to) {
        if (observed()) {
            report(new Event.MessageTaken(token, message, to.caller()));
        }
        grant(to, message);
    }

    private void seal(Request request) {
        List<Message> left = messages == null ? List.of() : List.copyOf(messages);
        left.forEach(message -> report(new Event.MessageTaken(token, message, request.caller())));
        messages = null;
        sealed = true;
        answer(request, left);
    }

    private int count() {
        return messages == null ? 0 : messages.size();
    }

    @Override
    String waitsFor(Request request) {
        return "a message at " + token.name();
    }

    @Override
    protected ObjectState inspect() {
        return state(waiters(), "queue", queueing, "messages", count());
    }
}
