package dev.rmx.oracle;

import java.util.concurrent.atomic.AtomicReference;

/** What an actor does as it starts. A restart does not do it again, since it might lead to another restart. */
final class SetUp {
    private final AtomicReference<Message> next;

    SetUp(Message first) {
        next = new AtomicReference<>(first);
    }

    Message take() {
        return next.getAndSet(Message.saying("up"));
    }
}
