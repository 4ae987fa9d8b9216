package dev.rmx.nucleus;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rmx.lab.Explorer;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A simulation keeps its tasks' threads from one schedule to the next, and no body may notice. */
class BodyThreadsTest {
    private static final ThreadLocal<String> OWN = new ThreadLocal<>();
    private static final InheritableThreadLocal<String> INHERITED = new InheritableThreadLocal<>();

    @ParameterizedTest
    @ValueSource(ints = {2, 20})
    void eachBodyStartsAsOnANewThread(int tasks) {
        AtomicInteger schedules = new AtomicInteger();
        Explorer.DEFAULT.withSchedules(10).check(lab -> {
            String mark = "schedule " + schedules.incrementAndGet();
            INHERITED.set(mark);
            for (int i = 0; i < tasks; i++) {
                lab.startTask("t" + i, 100, rq -> {
                    assertThat(Thread.currentThread().getName())
                            .isEqualTo("rmx-task-" + rq.self().name());
                    assertThat(Thread.currentThread().isInterrupted()).isFalse();
                    assertThat(OWN.get()).isNull();
                    assertThat(INHERITED.get()).isEqualTo(mark);
                    OWN.set("left behind");
                    INHERITED.set("changed");
                    rq.sleep(Duration.ofSeconds(1));
                    Thread.currentThread().interrupt();
                });
            }
            lab.join();
            INHERITED.remove();
        });
    }
}
