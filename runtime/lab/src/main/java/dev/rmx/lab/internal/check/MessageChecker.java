package dev.rmx.lab.internal.check;

import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Mailbox;
import dev.rmx.nucleus.Message;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.Token;
import dev.rmx.nucleus.TypedMailbox;
import dev.rmx.nucleus.internal.event.Event;
import dev.rmx.nucleus.internal.queue.Parcel;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A mailbox gives out exactly the messages that it was sent, in order, and keeps none from a waiter. */
final class MessageChecker extends Checker {
    private static final class Books {
        /** By place in the order of arrival. */
        final TreeMap<Long, Message> messages = new TreeMap<>();

        final Map<Object, Map.Entry<Long, Message>> granted = new IdentityHashMap<>();
        long accepted;
        long acknowledged;
        long receives;

        Map.@Nullable Entry<Long, Message> taken;
    }

    private final Map<Token, Books> mailboxes = new LinkedHashMap<>();

    MessageChecker(Consumer<String> violations) {
        super(violations);
    }

    @Override
    void on(Token source, Event event) {
        if (!(source instanceof Mailbox mailbox)) {
            return;
        }
        Books books = mailboxes.computeIfAbsent(mailbox, unused -> new Books());
        if (event instanceof Event.MessageSent sent && !sent.restored()) {
            books.messages.put(books.accepted++, sent.message());
        } else if (event instanceof Event.GrantSent sent && books.taken != null) {
            books.granted.put(sent.grant(), books.taken);
        } else if (event instanceof Event.GrantSeen seen) {
            books.granted.remove(seen.grant());
        } else if (event instanceof Event.GrantReturned back) {
            Map.Entry<Long, Message> out = books.granted.remove(back.grant());
            if (out != null) {
                books.messages.put(out.getKey(), out.getValue());
            }
        } else if (event instanceof Event.MessageTaken taken) {
            books.taken = books.messages.pollFirstEntry();
            if (books.taken == null || !isSame(taken.message(), books.taken.getValue())) {
                violation("lost message: " + mailbox.describe() + " gave "
                        + taken.by().name() + " one that was not its oldest");
            }
        } else if (event instanceof Event.Asked asked
                && isReceive(asked.request().call())) {
            books.receives++;
        } else if (event instanceof Event.Answered answered) {
            answered(books, answered);
        } else if (event instanceof Event.Deleted) {
            books.messages.clear();
        }
    }

    private void answered(Books books, Event.Answered event) {
        boolean ok = event.status() == Status.OK;
        if (isReceive(event.request().call())) {
            books.receives--;
            if (ok && (books.taken == null || !carries(books.taken.getValue(), event.value()))) {
                violation(
                        "lost message: " + event.source().describe() + " answered with one that it had not taken out");
            }
            books.taken = ok ? null : books.taken;
        } else if (isSend(event.request().call()) && ok && ++books.acknowledged > books.accepted) {
            violation("lost message: " + event.source().describe() + " acknowledged a send that it did not keep");
        }
    }

    static boolean isSend(Call<?> call) {
        return call instanceof Mailbox.Send
                || call instanceof Mailbox.SendWhenRoom
                || call instanceof TypedMailbox.Send;
    }

    static boolean isReceive(Call<?> call) {
        return call instanceof Mailbox.Receive || call instanceof TypedMailbox.Receive;
    }

    /** A program's own {@code equals} is not ours to call. */
    private static boolean isSame(Message one, Message other) {
        return one.object() instanceof Parcel ? one == other : one.equals(other);
    }

    private static boolean carries(Message message, @Nullable Object value) {
        return message.object() instanceof Parcel parcel
                ? parcel.content() == value
                : message.equals(value) || message.object() == value;
    }

    @Override
    void atRest() {
        mailboxes.forEach((mailbox, books) -> {
            if (books.receives > 0 && !books.messages.isEmpty()) {
                violation("lost message: " + mailbox.describe() + " keeps one from a waiting receiver");
            }
        });
    }
}
