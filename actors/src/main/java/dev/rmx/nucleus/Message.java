package dev.rmx.nucleus;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** What a mailbox carries: an object, and perhaps the mailbox or semaphore at which its sender awaits a response. */
public record Message(Token object, @Nullable Token response) {
    public Message {
        requireNonNull(object, "object");
    }
}
