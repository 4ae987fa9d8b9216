package dev.rmx.nucleus;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * How a call ended.
 *
 * @param value the result, if the status is {@code E$OK}
 * @param detail why the call failed, where the status alone does not say; otherwise empty
 */
public record Answer<R>(
        Call<R> call, long tag, Status status, @Nullable R value, String detail) implements Command {
    public Answer {
        requireNonNull(call, "call");
        requireNonNull(status, "status");
        requireNonNull(detail, "detail");
    }

    public boolean isOk() {
        return status == Status.OK;
    }

    /** The result, or an {@link RmxException}. */
    public R get() {
        if (value == null) {
            throw failure();
        }
        return value;
    }

    /** The result as the given type, for an actor that has answers of many kinds. */
    public <T> T get(Class<T> type) {
        return type.cast(get());
    }

    /** The exception that {@link #get} throws when the call has failed. */
    public RmxException failure() {
        return new RmxException(status, call.describe() + (detail.isEmpty() ? "" : ": " + detail));
    }
}
