package dev.rmx.nucleus.internal.object;

import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Status;
import java.util.function.Consumer;

/** A call made of several others. Whichever object is its target runs it, and goes on serving meanwhile. */
public interface Routine<R> extends Call<R> {
    void run(Steps<R> steps);

    /** The running of one routine, which must end in exactly one {@link #finish} or {@link #fail}. */
    interface Steps<R> extends Calls {
        JobContext home();

        void finish(R result);

        void fail(Status status, String detail);

        /** Makes a call; if it fails, so does the routine. */
        default <V> void then(Call<V> call, Consumer<V> next) {
            call(call, answer -> {
                if (answer.isOk()) {
                    next.accept(answer.get());
                } else {
                    fail(answer.status(), answer.detail());
                }
            });
        }
    }
}
