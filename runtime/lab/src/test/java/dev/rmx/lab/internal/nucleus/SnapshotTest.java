package dev.rmx.lab.internal.nucleus;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rmx.lab.internal.scenario.Bench;
import dev.rmx.lab.internal.scenario.Harness;
import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.JobLimits;
import dev.rmx.nucleus.Queueing;
import dev.rmx.nucleus.Region;
import dev.rmx.nucleus.Snapshot;
import org.junit.jupiter.api.Test;

class SnapshotTest {
    private static String whyJoinFails(String scenario) {
        return Harness.run(scenario, 1).failure().problem();
    }

    @Test
    void aSnapshotReachesIntoChildJobsAndListsWaitersInTheirOrder() {
        Bench.run(bench -> {
            Job child = bench.call(bench.root.createJob("child", JobLimits.NONE));
            Region bus = bench.call(child.createRegion("bus", Queueing.PRIORITY));
            bench.call(bus.receiveControl());
            bench.call(child.createTask("lazy", 200, rq -> rq.receiveControl(bus)));
            bench.call(child.createTask("keen", 10, rq -> rq.receiveControl(bus)));
            Snapshot snapshot = bench.call(bench.root.snapshot());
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
        Bench.run(bench -> {
            Region other = bench.call(bench.root.createRegion("other", Queueing.FIFO));
            Region left = bench.call(bench.root.createRegion("left", Queueing.FIFO));
            Region right = bench.call(bench.root.createRegion("right", Queueing.FIFO));
            Bench.Client ann = bench.client("ann");
            Bench.Client bob = bench.client("bob");
            bench.call(other.receiveControl());
            ann.attempt(left.receiveControl()).get();
            bob.attempt(right.receiveControl()).get();
            ann.begin(other.receiveControl());
            ann.begin(right.receiveControl());
            bob.begin(left.receiveControl());
            bench.stage.settle();
            assertThat(bench.call(bench.root.snapshot()).deadlock())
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
