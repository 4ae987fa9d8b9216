package dev.rmx.lab.internal.check;

import dev.rmx.nucleus.Mailbox;
import dev.rmx.nucleus.Message;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.Token;
import dev.rmx.nucleus.internal.event.Event;
import java.util.ArrayDeque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A mailbox gives out exactly the messages that it was sent, in order, and keeps none from a waiter. */
final class MessageChecker extends Checker {
    private static final class Books {
        final ArrayDeque<Message> messages = new ArrayDeque<>();
        long accepted;
        long acknowledged;
        long receives;

        @Nullable
        Message taken;
    }

    private final Map<Token, Books> mailboxes = new LinkedHashMap<>();

    MessageChecker(Consumer<String> violations) {
        super(violations);
    }

    @Override
    void on(Event event) {
        if (!(event.source() instanceof Mailbox mailbox)) {
            return;
        }
        Books books = mailboxes.computeIfAbsent(mailbox, unused -> new Books());
        if (event instanceof Event.MessageSent sent) {
            if (sent.restored()) {
                books.messages.addFirst(sent.message());
            } else {
                books.accepted++;
                books.messages.addLast(sent.message());
            }
        } else if (event instanceof Event.MessageTaken taken) {
            books.taken = taken.message();
            if (!taken.message().equals(books.messages.poll())) {
                violation("lost message: " + mailbox.describe() + " gave "
                        + taken.by().name() + " one that was not its oldest");
            }
        } else if (event instanceof Event.Asked asked && asked.request().call() instanceof Mailbox.Receive) {
            books.receives++;
        } else if (event instanceof Event.Answered answered) {
            answered(books, answered);
        } else if (event instanceof Event.Deleted) {
            books.messages.clear();
        }
    }

    private void answered(Books books, Event.Answered event) {
        boolean ok = event.status() == Status.OK;
        if (event.request().call() instanceof Mailbox.Receive) {
            books.receives--;
            if (ok && !Objects.equals(event.value(), books.taken)) {
                violation(
                        "lost message: " + event.source().describe() + " answered with one that it had not taken out");
            }
            books.taken = ok ? null : books.taken;
        } else if (event.request().call() instanceof Mailbox.Send && ok && ++books.acknowledged > books.accepted) {
            violation("lost message: " + event.source().describe() + " acknowledged a send that it did not keep");
        }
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
