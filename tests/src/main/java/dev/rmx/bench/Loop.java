package dev.rmx.bench;

import dev.rmx.nucleus.Answer;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** An actor's side of a benchmark: starts one operation, and another each time one is complete. */
final class Loop implements Consumer<Object> {
    private final Runnable start;
    private final Predicate<Object> completes;
    private CountDownLatch done = new CountDownLatch(0);
    private int left;

    Loop(Runnable start, Predicate<Object> completes) {
        this.start = start;
        this.completes = completes;
    }

    @Override
    public void accept(Object message) {
        if (message instanceof Answer<?> answer && !answer.isOk()) {
            throw answer.failure();
        } else if (message instanceof Rig.Go go) {
            left = go.operations();
            done = go.done();
            start.run();
        } else if (completes.test(message)) {
            if (--left > 0) {
                start.run();
            } else {
                done.countDown();
            }
        }
    }
}
