package dev.rmx.nucleus;

import static dev.rmx.support.SimulatedNucleus.status;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rmx.support.SimulatedNucleus;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class LongWaitsTest {
    @Test
    void aRegionsLimitEndsTheWaitAtItsLastTick() {
        SimulatedNucleus.run(nucleus -> {
            Region bus = nucleus.call(nucleus.root.createRegion("bus", Queueing.FIFO));
            SimulatedNucleus.Client ann = nucleus.client("ann");
            ann.attempt(bus.receiveControl(TimeLimit.NO_WAIT)).get();
            assertThat(nucleus.attempt(bus.receiveControl(TimeLimit.NO_WAIT)).status())
                    .isEqualTo(Status.TIME);
            var entry = nucleus.begin(bus.receiveControl(TimeLimit.of(Duration.ofDays(200))));
            nucleus.pass(Duration.ofDays(200).minusNanos(1));
            assertThat(entry.get()).isEmpty();
            nucleus.pass(Duration.ofNanos(1));
            assertThat(status(entry)).isEqualTo(Status.TIME);
            ann.attempt(bus.sendControl()).get();
            assertThat(nucleus.call(bus.inspect()).holder()).isNull();
        });
    }

    @Test
    void aTaskWhoseEntryTimesOutCanThenBeDeleted() {
        SimulatedNucleus.run(nucleus -> {
            Region bus = nucleus.call(nucleus.root.createRegion("bus", Queueing.FIFO));
            nucleus.call(bus.receiveControl());
            Task task = nucleus.task("late", rq -> rq.receiveControl(bus, new TimeLimit(100)));
            var deletion = nucleus.begin(task.delete());
            assertThat(deletion.get()).isEmpty();
            nucleus.pass(Duration.ofSeconds(1));
            assertThat(status(deletion)).isEqualTo(Status.OK);
        });
    }

    @Test
    void noDurationMeansForEver() {
        assertThat(TimeLimit.of(Duration.ofMillis(655_350))).isEqualTo(new TimeLimit(0x10000));
        assertThat(new TimeLimit(0xFFFF).isForever()).isTrue();
        assertThatThrownBy(() -> TimeLimit.of(Duration.ofDays(200).plusNanos(1)))
                .hasMessageContaining("200 days");
    }

    @Test
    void sleepAndWorkMayOutlastTheSchedulersRange() {
        SimulatedNucleus.run(1, nucleus -> {
            Duration decade = Duration.ofDays(3650);
            Task sleeper = nucleus.task("sleeper", rq -> rq.sleep(decade));
            nucleus.call(nucleus.root.createTask("hog", 200, rq -> rq.work(Duration.ofSeconds(Long.MAX_VALUE))));
            var worked = nucleus.begin(
                    nucleus.task("other", rq -> rq.work(Duration.ofMillis(20))).awaitEnd());
            var slept = nucleus.begin(sleeper.awaitEnd());
            nucleus.pass(Duration.ofMillis(20));
            assertThat(status(worked)).isEqualTo(Status.OK);
            nucleus.pass(decade.minusMillis(21));
            assertThat(slept.get()).isEmpty();
            nucleus.pass(Duration.ofMillis(1));
            assertThat(status(slept)).isEqualTo(Status.OK);
        });
    }
}
