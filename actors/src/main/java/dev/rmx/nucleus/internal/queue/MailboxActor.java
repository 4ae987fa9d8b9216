package dev.rmx.nucleus.internal.queue;

import static java.util.Objects.requireNonNull;

import akka.Done;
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
import dev.rmx.nucleus.TimeLimit;
import dev.rmx.nucleus.Token;
import dev.rmx.nucleus.TypedMailbox;
import dev.rmx.nucleus.internal.event.Event;
import dev.rmx.nucleus.internal.object.Blueprint;
import dev.rmx.nucleus.internal.object.Facts;
import dev.rmx.nucleus.internal.object.InternalCall;
import dev.rmx.nucleus.internal.object.Kernel;
import dev.rmx.nucleus.internal.object.ObjectActor;
import dev.rmx.nucleus.internal.object.ObjectArgs;
import dev.rmx.nucleus.internal.object.Waiting;
import dev.rmx.nucleus.internal.queue.WaitQueue.Waiter;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A mailbox. Receivers wait only while it is empty, and senders only while it is full. */
public final class MailboxActor extends ObjectActor<Mailbox> implements Waiters.Resource<Call<?>> {
    /** @param tokensOnly whether to refuse programs' own objects, for a mailbox whose one reader could not take them */
    public record Plan(Queueing queueing, int capacity, boolean tokensOnly) implements Blueprint<Mailbox> {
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

    private enum Intake {
        OPEN,
        CLOSED,
        /** Its messages have been handed over for good, as it is about to be deleted. */
        SEALED
    }

    /** A send of any kind. It stands in the senders' queue in place of the call. */
    private record Sending(Call<Done> call, Message message) {}

    private final Waiters<Call<?>> receivers;
    private final int capacity;
    private final boolean tokensOnly;
    private Intake intake = Intake.OPEN;

    // Made on first use, to keep an idle mailbox small.
    private @Nullable Waiters<Sending> senders;
    private @Nullable MessageQueue messages;

    private MailboxActor(ObjectArgs<Mailbox> args, Plan plan) {
        super(args);
        receivers = new Waiters<>(this, plan.queueing(), this);
        capacity = plan.capacity();
        tokensOnly = plan.tokensOnly();
    }

    @Override
    protected void onCall(Request request) {
        Call<?> call = request.call();
        if (call instanceof Mailbox.Send send) {
            send(request, send, send.message(), null);
        } else if (call instanceof Mailbox.Receive receive) {
            receive(request, receive.limit());
        } else if (call instanceof TypedMailbox.Send send) {
            Token object = send.object() instanceof Token own ? own : new Parcel(token, send.object());
            send(request, send, new Message(object, null), send.limit());
        } else if (call instanceof TypedMailbox.Receive<?> receive) {
            receive(request, receive.limit());
        } else if (call instanceof Mailbox.SendWhenRoom send) {
            send(request, send, send.message(), send.limit());
        } else if (call instanceof Mailbox.Close close) {
            close(request, close);
        } else if (call instanceof InternalCall.Count count) {
            replies.ok(request, count, count());
        } else if (call instanceof InternalCall.Seal seal) {
            seal(request, seal);
        } else {
            replies.refuseKind(request);
        }
    }

    private void send(Request request, Call<Done> call, Message message, @Nullable TimeLimit limit) {
        if (isRefused(request, message)) {
            return;
        }
        if (hasRoom()) {
            add(message);
            queueChanged();
            replies.done(request, call);
        } else if (limit == null) {
            replies.refuse(request, Status.MEM, "it is full, with " + count() + " messages");
        } else {
            if (senders == null) {
                senders = new Waiters<>(this, Queueing.FIFO, sending -> "room at " + token.name());
            }
            senders.add(request, new Sending(call, message), limit);
        }
    }

    private boolean isRefused(Request request, Message message) {
        Token response = message.response();
        if (intake == Intake.SEALED) {
            replies.refuseDeleted(request);
        } else if (intake == Intake.CLOSED) {
            replies.refuse(request, Status.FLUSHING, "it is closed");
        } else if (message.object() instanceof Segment segment && segment.isDeleted()) {
            replies.refuse(request, Status.EXIST, segment.describe() + " has been deleted");
        } else if (response != null && !(response instanceof Mailbox || response instanceof Semaphore)) {
            replies.refuse(
                    request, Status.TYPE, "a response object is a mailbox or semaphore, not " + response.describe());
        } else if (tokensOnly && message.object() instanceof Parcel parcel) {
            replies.refuse(request, Status.TYPE, "it takes only tokens, not " + parcel.describe());
        } else {
            return false;
        }
        return true;
    }

    /** Even with no capacity, there is room for a message that goes straight to a receiver. */
    private boolean hasRoom() {
        return count() < capacity || (count() == 0 && receivers.head() != null);
    }

    private void add(Message message) {
        if (messages == null) {
            messages = new MessageQueue();
        }
        messages.add(message);
        if (events.observed()) {
            events.report(new Event.MessageSent(token, message, false));
        }
    }

    private void receive(Request request, TimeLimit limit) {
        while (count() == 0 && admitSender()) {
            // With no capacity, a message waits with its sender.
        }
        if (count() > 0) {
            offerOldest(request);
            queueChanged();
        } else if (intake == Intake.CLOSED) {
            replies.refuse(request, Status.FLUSHING, "it is closed");
        } else {
            receivers.add(request, request.call(), limit);
        }
    }

    /** Takes in the message of the first waiting sender; false if there is none. */
    private boolean admitSender() {
        Waiter<Sending> first = senders == null ? null : senders.head();
        if (senders == null || first == null) {
            return false;
        }
        Request request = senders.remove(first);
        if (!isRefused(request, first.call.message())) {
            add(first.call.message());
            replies.done(request, first.call.call());
        }
        return true;
    }

    @Override
    public void queueChanged() {
        do {
            for (Waiter<Call<?>> first; count() > 0 && (first = receivers.head()) != null; ) {
                offerOldest(receivers.remove(first));
            }
        } while (senders != null && hasRoom() && admitSender());
    }

    private void offerOldest(Request request) {
        Message message = requireNonNull(messages).oldest();
        if (request.call() instanceof Mailbox.Receive receive && !(message.object() instanceof Parcel)) {
            grantOldest(request, receive, message);
        } else if (request.call() instanceof TypedMailbox.Receive<?> receive
                && receive.type().isInstance(content(message))) {
            grantContent(request, receive, content(message));
        } else {
            replies.refuse(
                    request,
                    Status.TYPE,
                    "its oldest message, which stays there, is "
                            + message.object().describe());
        }
    }

    private static Object content(Message message) {
        return message.object() instanceof Parcel parcel ? parcel.content() : message.object();
    }

    private <T> void grantContent(Request request, TypedMailbox.Receive<T> call, Object content) {
        grantOldest(request, call, call.type().cast(content));
    }

    private <R> void grantOldest(Request request, Call<R> call, R value) {
        MessageQueue queue = requireNonNull(messages);
        Message message = queue.oldest();
        long place = queue.remove();
        if (events.observed()) {
            events.report(new Event.MessageTaken(token, message, request.caller()));
        }
        replies.grant(request, call, value, () -> {
            queue.putBack(place, message);
            events.report(new Event.MessageSent(token, message, true));
        });
    }

    private void close(Request request, Mailbox.Close call) {
        intake = intake == Intake.OPEN ? Intake.CLOSED : intake;
        if (senders != null) {
            senders.dismissAll(Status.FLUSHING, "it is closed");
        }
        receivers.dismissAll(Status.FLUSHING, "it is closed");
        replies.done(request, call);
    }

    private void seal(Request request, InternalCall.Seal call) {
        intake = Intake.SEALED;
        flush();
        List<Message> left = new ArrayList<>();
        while (messages != null && messages.size() > 0) {
            left.add(messages.oldest());
            events.report(new Event.MessageTaken(token, messages.oldest(), request.caller()));
            messages.remove();
        }
        replies.ok(request, call, left);
    }

    private int count() {
        return messages == null ? 0 : messages.size();
    }

    @Override
    public String waitsFor(Call<?> receive) {
        return "a message at " + token.name();
    }

    @Override
    protected Waiting queue() {
        return receivers;
    }

    @Override
    protected void withdraw(Request request) {
        if (senders != null) {
            senders.withdraw(request);
        }
    }

    @Override
    protected void onStopped(ActorRef<?> caller) {
        if (senders != null) {
            senders.callerStopped(caller);
        }
    }

    @Override
    protected void flush() {
        if (senders != null) {
            senders.flush();
        }
    }

    @Override
    protected ObjectState inspect() {
        Facts facts = new Facts().with("queue", receivers.queueing).with("messages", count());
        List<ObjectState.Waiter> waiters = receivers.describe();
        if (senders != null) {
            waiters.addAll(senders.describe());
        }
        return (intake == Intake.CLOSED ? facts.with("closed", "yes") : facts).state(token, waiters);
    }
}
