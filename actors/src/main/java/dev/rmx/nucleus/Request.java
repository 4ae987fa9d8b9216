package dev.rmx.nucleus;

import static java.util.Objects.requireNonNull;

import akka.Done;

/** A call on its way to {@code call.target().ref()}. */
public record Request(Call<?> call, Caller caller, long tag) implements Command {
    /** The tag of a request that wants no answer. */
    public static final long NO_ANSWER = Long.MIN_VALUE;

    public Request {
        requireNonNull(call, "call");
        requireNonNull(caller, "caller");
    }

    /** Takes this request out of its queue. If it was still waiting, it is answered {@code E$FLUSHING}. */
    public Call<Done> withdraw() {
        return new Withdraw(this);
    }

    /** See {@link #withdraw}. */
    public record Withdraw(Request request) implements Call<Done> {
        public Withdraw {
            requireNonNull(request, "request");
        }

        @Override
        public Token target() {
            return request.call().target();
        }
    }
}
