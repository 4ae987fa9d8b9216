package dev.rmx.tsc;

import static java.util.Objects.requireNonNull;

import akka.Done;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Mailbox;
import dev.rmx.tsc.internal.TscCalls;

/**
 * A request to a terminal. Made as it is, it waits for its result. Programs do not implement this interface.
 *
 * @param <R> what it yields when waited for
 */
public interface IoCall<R> extends Call<R> {
    /**
     * The Basic I/O System's form. The call gives the sequential code, and returns once the request has its place in the
     * terminal's queue. If that code is {@code E$OK}, the mailbox later gets one segment: see {@link IoResult}.
     */
    default Call<Done> respondTo(Mailbox response) {
        requireNonNull(response, "response");
        return new TscCalls.Responding(this, response);
    }
}
