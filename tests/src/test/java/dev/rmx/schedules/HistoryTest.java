package dev.rmx.schedules;

import static dev.rmx.schedules.AkkaRaces.act;
import static dev.rmx.schedules.AkkaRaces.each;
import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.typed.ActorRef;
import dev.rmx.lab.Experiment;
import dev.rmx.lab.Exploration;
import dev.rmx.lab.Explorer;
import dev.rmx.lab.History;
import dev.rmx.lab.Lab;
import dev.rmx.lab.MutexModel;
import dev.rmx.lab.Operation;
import dev.rmx.lab.RegisterModel;
import dev.rmx.nucleus.Queueing;
import dev.rmx.nucleus.Region;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class HistoryTest {
    private static final Explorer ALL = Explorer.DEFAULT.withStrategy(Explorer.Strategy.EXHAUSTIVE);

    private sealed interface Request {}

    private record Write(int value, ActorRef<Integer> replyTo) implements Request {}

    private record Read(ActorRef<Integer> replyTo) implements Request {}

    private static ActorRef<Request> store(Lab lab, String name) {
        int[] value = {0};
        return lab.spawn(
                each(request -> {
                    if (request instanceof Write write) {
                        value[0] = write.value();
                        write.replyTo().tell(value[0]);
                    } else if (request instanceof Read read) {
                        read.replyTo().tell(value[0]);
                    }
                }),
                name);
    }

    private static <R> void call(
            Lab lab,
            History<RegisterModel<Integer>> history,
            String client,
            Operation<RegisterModel<Integer>, R> operation,
            Function<Integer, R> result,
            ActorRef<Request> store,
            Function<ActorRef<Integer>, Request> request) {
        List<History<RegisterModel<Integer>>.Entry<R>> open = new ArrayList<>();
        ActorRef<Integer> replies = lab.spawn(each(reply -> open.get(0).end(result.apply(reply))), client + "-replies");
        act(lab, client, () -> {
            open.add(history.begin(client, operation));
            store.tell(request.apply(replies));
        });
    }

    /** With two stores the clients share no actor, so only the history orders their steps. */
    private static Experiment writeAndRead(boolean readsACopy) {
        return lab -> {
            History<RegisterModel<Integer>> history = lab.history("register", new RegisterModel<>(0));
            ActorRef<Request> primary = store(lab, "primary");
            call(
                    lab,
                    history,
                    "bob",
                    RegisterModel.read(),
                    value -> value,
                    readsACopy ? store(lab, "copy") : primary,
                    Read::new);
            call(lab, history, "ann", RegisterModel.write(1), value -> null, primary, replyTo -> new Write(1, replyTo));
        };
    }

    @ParameterizedTest
    @EnumSource(names = {"MIX", "EXHAUSTIVE"})
    void aStaleReadIsFoundAndItsCallsAreShown(Explorer.Strategy strategy) {
        assertThat(Explorer.DEFAULT
                        .withStrategy(strategy)
                        .explore(writeAndRead(true))
                        .report())
                .containsSubsequence("register 2: ann ends write(1)", "register 3: bob begins read", """
                        register is not linearizable: no order explains these calls
                          ann: write(1) (1 to 2)
                          bob: read gave 0 (3 to 4)""");
    }

    @Test
    void oneStoreHoldsInEverySchedule() {
        assertThat(ALL.check(writeAndRead(false)).isComplete()).isTrue();
    }

    private static Experiment locking(boolean sharesARegion) {
        return lab -> {
            History<MutexModel> history = lab.history("lock", MutexModel.FREE);
            Region first = lab.call(lab.rootJob().createRegion("first", Queueing.FIFO));
            Region second = sharesARegion ? first : lab.call(lab.rootJob().createRegion("second", Queueing.FIFO));
            for (String name : List.of("ann", "bob")) {
                lab.startTask(name, 128, rq -> {
                    var lock = history.begin(name, MutexModel.lock());
                    rq.receiveControl(name.equals("ann") ? first : second);
                    lock.end();
                    rq.call(rq.self().getPriority());
                    var unlock = history.begin(name, MutexModel.unlock());
                    rq.sendControl();
                    unlock.end();
                });
            }
        };
    }

    @Test
    void aRegionIsAMutexAndTwoAreNot() {
        assertThat(ALL.check(locking(true)).isComplete()).isTrue();
        assertThat(ALL.explore(locking(false)).report())
                .contains("lock is not linearizable", "ann: lock (", "bob: lock (");
    }

    private static Exploration afterAWrite(boolean isCancelled, int seen) {
        return ALL.explore(lab -> {
            History<RegisterModel<Integer>> history = lab.history("register", new RegisterModel<>(0));
            var write = history.begin("ann", RegisterModel.write(1));
            if (isCancelled) {
                write.cancel();
            }
            history.begin("bob", RegisterModel.<Integer>read()).end(seen);
        });
    }

    @Test
    void anOpenCallMayHaveTakenEffectAndACancelledOneHasNot() {
        assertThat(afterAWrite(false, 0).passed()).isTrue();
        assertThat(afterAWrite(false, 1).passed()).isTrue();
        assertThat(afterAWrite(true, 0).passed()).isTrue();
        assertThat(afterAWrite(true, 1).report()).contains("bob: read gave 1");
    }

    @Test
    void aCallEndsOnce() {
        assertThat(ALL.explore(lab -> {
                            var lock = lab.history("door", MutexModel.FREE).begin("ann", MutexModel.lock());
                            lock.end();
                            lock.end();
                        })
                        .report())
                .contains("ann's lock on door has already ended");
    }
}
