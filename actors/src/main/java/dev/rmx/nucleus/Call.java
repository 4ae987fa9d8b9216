package dev.rmx.nucleus;

import java.util.Locale;

/**
 * One operation on one object, as an immutable value that does nothing until it is made. An actor makes it with
 * {@link #tell}, a straight-line task with {@link TaskContext#call}, and other code through the extension's
 * {@code ask}. Programs do not implement this interface.
 *
 * @param <R> what a successful call yields
 */
public interface Call<R> {
    /** The object that answers. */
    Token target();

    /** Makes the call. The caller gets exactly one {@link Answer}, once the call has taken effect. */
    default void tell(Caller caller) {
        tell(caller, 0);
    }

    /** Makes the call, with a tag that the answer repeats. */
    default void tell(Caller caller, long tag) {
        target().ref().tell(new Request(this, caller, tag));
    }

    /** Makes the call and asks for no answer. A failure is logged. */
    default void post(Caller caller) {
        tell(caller, Request.NO_ANSWER);
    }

    /** What is being done, in words, for errors and traces. */
    default String describe() {
        String verb = getClass().getSimpleName().replaceAll("(?<=.)(?=[A-Z])", " ");
        return verb.toLowerCase(Locale.ROOT) + " at " + target().describe();
    }
}
