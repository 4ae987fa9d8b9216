package dev.rmx.lab.internal.nucleus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rmx.devices.internal.Bytes;
import dev.rmx.lab.internal.scenario.Bench;
import dev.rmx.lab.internal.sim.Deliberate;
import dev.rmx.nucleus.ExceptionMode;
import dev.rmx.nucleus.Queueing;
import dev.rmx.nucleus.Region;
import dev.rmx.nucleus.Segment;
import dev.rmx.nucleus.Semaphore;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.Task;
import dev.rmx.nucleus.TimeLimit;
import dev.rmx.nucleus.internal.event.Event;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StraightLineTaskTest {
    private static final class Boom extends RuntimeException implements Deliberate {
        private static final long serialVersionUID = 1L;
    }

    @ParameterizedTest
    @CsvSource({
        "NEVER, ''",
        "PROGRAMMER_ERRORS, E$PARAM E$TYPE E$PARAM",
        "ENVIRONMENTAL_CONDITIONS, E$TIME",
        "ALL, E$TIME E$PARAM E$TYPE E$PARAM"
    })
    void anExceptionHandlerHearsWhatItsModeCovers(ExceptionMode mode, String expected) {
        Bench.run(bench -> bench.runTask(rq -> {
            StringJoiner heard = new StringJoiner(" ");
            assertThat(rq.exceptionMode()).isEqualTo(ExceptionMode.NEVER);
            rq.setExceptionHandler(mode, failure -> {
                heard.add(failure.status().toString());
                // A failure inside the handler must not reach it again.
                rq.attempt(rq.job().uncatalog("missing"));
            });
            rq.call(rq.job().catalog("task", rq.self()));
            rq.attempt(rq.createMailbox(Queueing.FIFO).receive(TimeLimit.NO_WAIT));
            assertThatThrownBy(() -> rq.createSegment(0)).hasMessageStartingWith("E$PARAM");
            assertThatThrownBy(() -> rq.lookupMailbox(rq.job(), "task", TimeLimit.NO_WAIT))
                    .hasMessageStartingWith("E$TYPE");
            assertThatThrownBy(() -> rq.getTaskTokens(4)).hasMessageStartingWith("E$PARAM");
            assertThat(heard).hasToString(expected);
        }));
    }

    @Test
    void aTaskThatThrowsIsReportedAndStrandsNobody() {
        Bench.run(bench -> {
            Region bus = bench.call(bench.root.createRegion("bus", Queueing.FIFO));
            Boom boom = new Boom();
            Task thrower = bench.task("thrower", rq -> {
                rq.receiveControl(bus);
                rq.sleep(Duration.ofSeconds(1));
                throw boom;
            });
            var entry = bench.begin(bus.receiveControl());
            var end = bench.begin(thrower.awaitEnd());
            var suspension = bench.begin(thrower.suspend());
            bench.pass(Duration.ofSeconds(1));
            assertThat(bench.events).contains(new Event.TaskEnded(thrower, boom));
            assertThat(Bench.status(entry)).isEqualTo(Status.OK);
            assertThat(Bench.status(end)).isEqualTo(Status.OK);
            assertThat(Bench.status(suspension)).isEqualTo(Status.EXIST);
        });
    }

    @Test
    void aRunningTaskIsDeletedAtItsNextCallAndUnwinds() {
        Bench.run(bench -> {
            Semaphore count = bench.call(bench.root.createSemaphore("count", 0, 1000, Queueing.FIFO));
            List<String> seen = new ArrayList<>();
            bench.runTask(rq -> {
                Task busy = rq.call(rq.job().createTask("busy", 100, own -> {
                    try {
                        for (int i = 0; i < 1000; i++) {
                            own.sendUnits(count, 1);
                        }
                        seen.add("finished");
                    } catch (RuntimeException swallowed) {
                        seen.add("caught");
                    } finally {
                        seen.add("unwound");
                    }
                }));
                rq.receiveUnits(count, 3, TimeLimit.FOREVER);
                rq.call(busy.delete());
                int left = rq.receiveUnits(count, 0, TimeLimit.NO_WAIT);
                assertThat(rq.attempt(count.receiveUnits(left + 1, TimeLimit.NO_WAIT))
                                .status())
                        .isEqualTo(Status.TIME);
            });
            assertThat(seen).containsExactly("unwound");
        });
    }

    @Test
    void objectsOutliveTheTaskThatMadeThem() {
        Bench.run(bench -> {
            bench.runTask(rq ->
                    rq.call(rq.job().catalog("data", rq.createSegment(3).putWord(1, 0x4241))));
            Segment data =
                    bench.call(bench.root.lookup("data", TimeLimit.NO_WAIT)).as(Segment.class);
            assertThat(bench.call(data.getSize())).isEqualTo(3);
            assertThat(data.read(0, 3)).isEqualTo(Bytes.of("\0AB"));
            assertThatThrownBy(() -> data.word(2)).hasMessageStartingWith("E$BOUNDS");
        });
    }

    @Test
    void aTokenOfTheWrongKindGivesEType() {
        Bench.run(bench -> bench.runTask(rq -> {
            Semaphore forged = new Semaphore(rq.createMailbox(Queueing.FIFO).ref(), "forged");
            assertThat(rq.attempt(forged.sendUnits(1)).status()).isEqualTo(Status.TYPE);
        }));
    }
}
