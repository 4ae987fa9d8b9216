package dev.rmx.nucleus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rmx.devices.internal.Bytes;
import dev.rmx.lab.internal.sim.Deliberate;
import dev.rmx.nucleus.internal.event.Event;
import dev.rmx.support.SimulatedNucleus;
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
        SimulatedNucleus.run(nucleus -> nucleus.runTask(rq -> {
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
        SimulatedNucleus.run(nucleus -> {
            Region bus = nucleus.call(nucleus.root.createRegion("bus", Queueing.FIFO));
            Boom boom = new Boom();
            Task thrower = nucleus.task("thrower", rq -> {
                rq.receiveControl(bus);
                rq.sleep(Duration.ofSeconds(1));
                throw boom;
            });
            var entry = nucleus.begin(bus.receiveControl());
            var end = nucleus.begin(thrower.awaitEnd());
            var suspension = nucleus.begin(thrower.suspend());
            nucleus.pass(Duration.ofSeconds(1));
            assertThat(nucleus.events).contains(new Event.TaskEnded(thrower, boom));
            assertThat(SimulatedNucleus.status(entry)).isEqualTo(Status.OK);
            assertThat(SimulatedNucleus.status(end)).isEqualTo(Status.OK);
            assertThat(SimulatedNucleus.status(suspension)).isEqualTo(Status.EXIST);
        });
    }

    @Test
    void aRunningTaskIsDeletedAtItsNextCallAndUnwinds() {
        SimulatedNucleus.run(nucleus -> {
            Semaphore count = nucleus.call(nucleus.root.createSemaphore("count", 0, 1000, Queueing.FIFO));
            List<String> seen = new ArrayList<>();
            nucleus.runTask(rq -> {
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
        SimulatedNucleus.run(nucleus -> {
            nucleus.runTask(rq ->
                    rq.call(rq.job().catalog("data", rq.createSegment(3).putWord(1, 0x4241))));
            Segment data =
                    nucleus.call(nucleus.root.lookup("data", TimeLimit.NO_WAIT)).as(Segment.class);
            assertThat(nucleus.call(data.getSize())).isEqualTo(3);
            assertThat(data.read(0, 3)).isEqualTo(Bytes.of("\0AB"));
            assertThatThrownBy(() -> data.word(2)).hasMessageStartingWith("E$BOUNDS");
        });
    }

    @Test
    void aTokenOfTheWrongKindGivesEType() {
        SimulatedNucleus.run(nucleus -> nucleus.runTask(rq -> {
            Semaphore forged = new Semaphore(rq.createMailbox(Queueing.FIFO).ref(), "forged");
            assertThat(rq.attempt(forged.sendUnits(1)).status()).isEqualTo(Status.TYPE);
        }));
    }
}
