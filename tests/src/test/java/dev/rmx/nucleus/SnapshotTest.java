package dev.rmx.nucleus;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rmx.support.ScenarioRuns;
import dev.rmx.support.SimulatedNucleus;
import org.junit.jupiter.api.Test;

class SnapshotTest {
    private static String whyJoinFails(String scenario) {
        return ScenarioRuns.run(scenario, 1).failure().problem();
    }

    @Test
    void aSnapshotReachesIntoChildJobsAndListsWaitersInTheirOrder() {
        SimulatedNucleus.run(nucleus -> {
            Job child = nucleus.call(nucleus.root.createJob("child", JobLimits.NONE));
            Region bus = nucleus.call(child.createRegion("bus", Queueing.PRIORITY));
            nucleus.call(bus.receiveControl());
            nucleus.call(child.createTask("lazy", 200, rq -> rq.receiveControl(bus)));
            nucleus.call(child.createTask("keen", 10, rq -> rq.receiveControl(bus)));
            Snapshot snapshot = nucleus.call(nucleus.root.snapshot());
            assertThat(snapshot.waits())
                    .containsExactly("keen waits for bus, held by test", "lazy waits for bus, held by test");
            assertThat(snapshot.deadlock()).isEmpty();
            assertThat(snapshot.toString())
                    .contains(
                            "region bus queue=priority holder=test waiting=keen,lazy",
                            "task keen state=asleep priority=10");
        });
    }

    @Test
    void aCycleIsFoundThoughAnActorAlsoWaitsElsewhere() {
        SimulatedNucleus.run(nucleus -> {
            Region other = nucleus.call(nucleus.root.createRegion("other", Queueing.FIFO));
            Region left = nucleus.call(nucleus.root.createRegion("left", Queueing.FIFO));
            Region right = nucleus.call(nucleus.root.createRegion("right", Queueing.FIFO));
            SimulatedNucleus.Client ann = nucleus.client("ann");
            SimulatedNucleus.Client bob = nucleus.client("bob");
            nucleus.call(other.receiveControl());
            ann.attempt(left.receiveControl()).get();
            bob.attempt(right.receiveControl()).get();
            ann.begin(other.receiveControl());
            ann.begin(right.receiveControl());
            bob.begin(left.receiveControl());
            nucleus.stage.settle();
            assertThat(nucleus.call(nucleus.root.snapshot()).deadlock())
                    .contains("ann holds left and waits for right; bob holds right and waits for left");
        });
    }

    @Test
    void joinNamesTheCycleAndLeavesOutBystanders() {
        assertThat(whyJoinFails("""
                region left
                region right
                task cid
                  sleep 2s
                  receive-control left
                end
                task bob
                  receive-control right
                  sleep 1s
                  receive-control left
                end
                task ann
                  receive-control left
                  sleep 1s
                  receive-control right
                end
                start cid bob ann
                join
                """))
                .isEqualTo(
                        "join cannot finish: deadlock: ann holds left and waits for right; bob holds right and waits for left");
    }

    @Test
    void withNoCycleJoinSaysWhatEachTaskWaitsFor() {
        assertThat(whyJoinFails("""
                mailbox box
                semaphore pool initial=1 max=2
                terminal tty rc3600
                connection EDIT tty
                task ann
                  receive box
                end
                task bob
                  receive-units pool 2
                end
                task cid
                  suspend cid
                end
                task dan
                  read EDIT 80
                end
                start ann bob cid dan
                join
                """))
                .contains(
                        "ann waits for a message at box",
                        "bob waits for 2 units of pool",
                        "cid is suspended",
                        "dan waits for input at tty");
    }
}
