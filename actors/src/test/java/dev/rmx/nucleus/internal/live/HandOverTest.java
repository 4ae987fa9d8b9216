package dev.rmx.nucleus.internal.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.DispatcherSelector;
import akka.actor.typed.MailboxSelector;
import akka.actor.typed.Props;
import akka.actor.typed.javadsl.Behaviors;
import dev.rmx.nucleus.Answer;
import dev.rmx.nucleus.Caller;
import dev.rmx.nucleus.Mailbox;
import dev.rmx.nucleus.Queueing;
import dev.rmx.nucleus.Region;
import dev.rmx.nucleus.TaskContext;
import dev.rmx.nucleus.TimeLimit;
import dev.rmx.nucleus.TypedMailbox;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Long chains of grants, in which the runtime comes to keep the woken caller for its waker's thread. */
class HandOverTest {
    private static final LiveNucleus NUCLEUS = new LiveNucleus();
    private static final int GRANTS = 60_000;

    private final Region region = NUCLEUS.call(NUCLEUS.root.createRegion("lock", Queueing.FIFO));
    private final AtomicInteger grants = new AtomicInteger();

    /** At least this many have asked for the region and not yet got it. */
    private final AtomicInteger asking = new AtomicInteger();

    private final CountDownLatch done = new CountDownLatch(1);

    @AfterAll
    static void stop() {
        NUCLEUS.close();
    }

    /** Takes the region again and again. Inside it, {@code turn} runs with the number of the grant and the way to leave. */
    private Behavior<Answer<?>> contender(Turn turn) {
        return Behaviors.setup(context -> contend(Caller.of(context.getSelf()), turn));
    }

    private void ask(Caller me) {
        region.receiveControl().tell(me);
        asking.incrementAndGet();
    }

    private interface Turn {
        void take(int grant, Runnable leave);
    }

    private Behavior<Answer<?>> contend(Caller me, Turn turn) {
        ask(me);
        return Behaviors.receiveMessage(granted -> {
            asking.decrementAndGet();
            int grant = grants.incrementAndGet();
            if (grant > GRANTS) {
                done.countDown();
                return Behaviors.empty();
            }
            turn.take(grant, () -> {
                region.sendControl().post(me);
                ask(me);
            });
            return Behaviors.same();
        });
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anActorThatHasLeftMayWaitForTheNextHolder(boolean scoped) throws InterruptedException {
        AtomicReference<Semaphore> lastHolder = new AtomicReference<>(new Semaphore(0));
        AtomicInteger waits = new AtomicInteger();
        Turn turn = (grant, leave) -> {
            Semaphore nextHasEntered = new Semaphore(0);
            lastHolder.getAndSet(nextHasEntered).release();
            boolean awaitsAnother = grant % 2000 == 1000 && asking.get() > 0;
            leave.run();
            if (awaitsAnother) {
                nextHasEntered.acquireUninterruptibly();
                waits.incrementAndGet();
            }
        };
        startTogether(
                4,
                i -> scoped ? Caller.scoped(answer -> answer, me -> contend(me, turn)) : contender(turn),
                i -> Props.empty());
        // Java 17's pool can overlook queued work while a thread is blocked. A nudge finds only what is in its queues.
        while (!done.await(10, TimeUnit.MILLISECONDS)) {
            NUCLEUS.kit.system().executionContext().execute(() -> {});
        }
        assertThat(waits.get()).isPositive();
    }

    /** All wait before the first enters, so that none has the region to itself. */
    private List<ActorRef<Answer<?>>> startTogether(
            int count, Function<Integer, Behavior<Answer<?>>> behavior, Function<Integer, Props> props) {
        NUCLEUS.call(region.receiveControl());
        List<ActorRef<Answer<?>>> actors = IntStream.range(0, count)
                .mapToObj(i -> NUCLEUS.kit.spawn(behavior.apply(i), props.apply(i)))
                .toList();
        while (NUCLEUS.call(region.inspect()).waiters().size() < count) {
            Thread.onSpinWait();
        }
        NUCLEUS.call(region.sendControl());
        return actors;
    }

    @Test
    void everyActorKeepsItsOwnDispatcherAndMailbox() throws InterruptedException {
        List<Props> props = List.of(
                Props.empty(),
                MailboxSelector.bounded(1),
                DispatcherSelector.blocking(),
                DispatcherSelector.fromConfig("akka.actor.internal-dispatcher"));
        List<String> pools = List.of("default-dispatcher", "default-dispatcher", "blocking-io", "internal-dispatcher");
        Set<String> strays = ConcurrentHashMap.newKeySet();
        startTogether(
                props.size(),
                i -> contender((grant, leave) -> {
                    if (!Thread.currentThread().getName().contains(pools.get(i))) {
                        strays.add(
                                props.get(i) + " on " + Thread.currentThread().getName());
                    }
                    leave.run();
                }),
                props::get);
        done.await();
        assertThat(strays).isEmpty();
    }

    @Test
    void noMessageIsLostOrDoubledWhileTheReceiversOfAChainAreStopped() throws InterruptedException {
        TypedMailbox<Integer> box = NUCLEUS.mailbox().of(Integer.class);
        AtomicInteger wrong = new AtomicInteger();
        Semaphore progress = new Semaphore(0);
        Behavior<Answer<?>> passesOn = Behaviors.setup(context -> {
            Caller me = Caller.of(context.getSelf());
            box.receive(TimeLimit.FOREVER).tell(me);
            return Behaviors.receiveMessage(answer -> {
                int number = answer.get(Integer.class);
                wrong.addAndGet(grants.getAndIncrement() == number ? 0 : 1);
                progress.release(number % 1000 == 0 ? 1 : 0);
                if (number < GRANTS) {
                    box.send(number + 1).post(me);
                    box.receive(TimeLimit.FOREVER).tell(me);
                }
                return Behaviors.same();
            });
        });
        List<ActorRef<Answer<?>>> receivers = new ArrayList<>();
        IntStream.range(0, 3).forEach(i -> receivers.add(NUCLEUS.kit.spawn(passesOn)));
        NUCLEUS.call(box.send(0));
        Random random = new Random(1);
        for (int thousand = 0; thousand <= GRANTS / 1000; thousand++) {
            progress.acquire();
            NUCLEUS.kit.stop(receivers.set(random.nextInt(3), NUCLEUS.kit.spawn(passesOn)), Duration.ofMinutes(1));
        }
        assertThat(grants.get()).isEqualTo(GRANTS + 1);
        assertThat(wrong.get()).isZero();
    }

    /** Between bursts of round trips, the client wakes the server and does this with the sign that the server has run. */
    private void pingPong(Consumer<CompletableFuture<?>> whileServerRuns) {
        TypedMailbox<Object> requests = NUCLEUS.mailbox().of(Object.class);
        Mailbox responses = NUCLEUS.mailbox();
        NUCLEUS.call(NUCLEUS.root.createTask("server", 100, rq -> {
            while (true) {
                if (rq.call(requests.receive(TimeLimit.FOREVER)) instanceof CompletableFuture<?> sign) {
                    sign.complete(null);
                }
                grants.incrementAndGet();
                rq.sendMessage(responses, rq.self());
            }
        }));
        Function<TaskContext, Integer> client = rq -> {
            for (int trip = 1; trip <= 20_000; trip++) {
                CompletableFuture<?> sign = new CompletableFuture<>();
                rq.call(requests.send(sign));
                if (trip % 4000 == 0) {
                    whileServerRuns.accept(sign);
                }
                rq.receiveMessage(responses, TimeLimit.FOREVER);
            }
            return grants.get();
        };
        assertThat(NUCLEUS.inTask(client)).isEqualTo(20_000);
    }

    @Test
    void aTaskMayWaitForTheTaskThatItHasWoken() {
        pingPong(CompletableFuture::join);
    }

    @Test
    void aTaskThatComputesDoesNotKeepBackTheTaskThatItHasWoken() {
        assumeTrue(Runtime.getRuntime().availableProcessors() > 1);
        pingPong(sign -> {
            while (!sign.isDone()) {
                Thread.onSpinWait();
            }
        });
    }
}
