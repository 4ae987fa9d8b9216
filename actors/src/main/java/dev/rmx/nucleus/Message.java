package dev.rmx.nucleus;

import org.jspecify.annotations.Nullable;

/** What a mailbox carries: an object, and perhaps the mailbox or semaphore at which its sender awaits a response. */
public record Message(Token object, @Nullable Token response) {}
