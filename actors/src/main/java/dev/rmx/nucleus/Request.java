package dev.rmx.nucleus;

import akka.Done;

/** A call on its way to {@code call.target().ref()}. */
public record Request(Call<?> call, Caller caller, long tag) implements Command {
    /** The tag of a request that wants no answer. */
    public static final long NO_ANSWER = Long.MIN_VALUE;

    /** Takes this request out of its queue. If it was still waiting, it is answered {@code E$FLUSHING}. */
    public Call<Done> withdraw() {
        return new Withdraw(this);
    }

    /** See {@link #withdraw}. */
    public record Withdraw(Request request) implements Call<Done> {
        @Override
        public Token target() {
            return request.call().target();
        }
    }
}
