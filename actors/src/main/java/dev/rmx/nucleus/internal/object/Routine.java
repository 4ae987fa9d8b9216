package dev.rmx.nucleus.internal.object;

import dev.rmx.nucleus.Answer;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Status;
import java.util.function.Consumer;

/** A call made of several others. Whichever object is its target runs it, and goes on serving meanwhile. */
public interface Routine<R> extends Call<R> {
    void run(Steps<R> steps);

    /** The running of one routine, which must end in exactly one {@link #finish} or {@link #fail}. */
    record Steps<R>(JobContext home, Calls calls, Reply<R> reply) implements Calls {
        @Override
        public <V> void call(Call<V> call, Consumer<Answer<V>> then) {
            calls.call(call, answer -> guarded(() -> then.accept(answer)));
        }

        /** A routine's mistake fails the routine, and not the object that runs it, which may be the root job. */
        void guarded(Runnable step) {
            try {
                step.run();
            } catch (RuntimeException mistake) {
                fail(Status.PARAM, mistake.toString());
            }
        }

        /** Makes a call; if it fails, so does the routine. */
        public <V> void then(Call<V> call, Consumer<V> next) {
            call(call, answer -> {
                if (answer.isOk()) {
                    next.accept(answer.get());
                } else {
                    fail(answer.status(), answer.detail());
                }
            });
        }

        public void finish(R result) {
            reply.ok(result);
        }

        public void fail(Status status, String detail) {
            reply.refuse(status, detail);
        }
    }
}
