package dev.rmx.nucleus.internal.object;

import dev.rmx.nucleus.Answer;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Status;
import org.jspecify.annotations.Nullable;

/** Builds and sends answers. */
public final class Answers {
    private Answers() {}

    public static <R> Answer<R> ok(Call<R> call, R value) {
        return new Answer<>(call, 0, Status.OK, value, "");
    }

    public static <R> Answer<R> failed(Call<R> call, Status status, String detail) {
        return new Answer<>(call, 0, status, null, detail);
    }

    /** The answering actor vouches that the value is of the call's result type. */
    @SuppressWarnings("unchecked")
    public static void send(Request request, Status status, @Nullable Object value, String detail) {
        if (request.tag() != Request.NO_ANSWER) {
            Call<Object> call = (Call<Object>) request.call();
            request.caller().replyTo().tell(new Answer<>(call, request.tag(), status, value, detail));
        }
    }
}
