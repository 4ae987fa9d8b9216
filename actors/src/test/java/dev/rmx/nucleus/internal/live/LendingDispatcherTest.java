package dev.rmx.nucleus.internal.live;

import static org.assertj.core.api.Assertions.assertThat;

import akka.Done;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Mailbox;
import dev.rmx.nucleus.Queueing;
import dev.rmx.nucleus.Semaphore;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.Task;
import dev.rmx.nucleus.TaskContext;
import dev.rmx.nucleus.TimeLimit;
import dev.rmx.nucleus.TypedMailbox;
import dev.rmx.nucleus.internal.event.Event;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

class LendingDispatcherTest {
    private static final LiveNucleus NUCLEUS = new LiveNucleus();

    @AfterAll
    static void stop() {
        NUCLEUS.close();
    }

    /** How many of a hundred calls ran on the caller's own thread. Not all need: the object may be busy when one comes. */
    private static long runHere(Mailbox box, Consumer<Call<?>> make) {
        return Stream.generate(box::inspect)
                .limit(100)
                .filter(call -> {
                    make.accept(call);
                    return NUCLEUS.threads.get(call) == Thread.currentThread();
                })
                .count();
    }

    @Test
    void aTaskLendsItsThreadToAnIdleQueue() {
        Mailbox box = NUCLEUS.mailbox();
        assertThat(NUCLEUS.<Long>inTask(rq -> runHere(box, rq::call))).isPositive();
    }

    @Test
    void aPoolThreadRunsAnIdleQueueAndAnyOtherThreadDoesNot() {
        Mailbox box = NUCLEUS.mailbox();
        Executor pool = NUCLEUS.kit.system().executionContext();
        assertThat(CompletableFuture.supplyAsync(() -> runHere(box, NUCLEUS::call), pool)
                        .join())
                .isPositive();
        assertThat(runHere(box, NUCLEUS::call)).isZero();
    }

    @Test
    void eachSendersMessagesKeepTheirOrderWhetherTheQueueIsIdleOrBusy() {
        int each = 10_000;
        TypedMailbox<Integer> box = NUCLEUS.mailbox().of(Integer.class);
        Executor pool = NUCLEUS.kit.system().executionContext();
        List<Executor> senders = List.of(
                pool,
                pool,
                send -> new Thread(send).start(),
                send -> NUCLEUS.call(NUCLEUS.root.createTask("sender", 100, rq -> send.run())));
        for (int sender = 0; sender < senders.size(); sender++) {
            int first = sender * each;
            senders.get(sender)
                    .execute(() -> IntStream.range(first, first + each)
                            .forEach(number -> box.send(number).post(NUCLEUS.caller)));
        }
        Map<Integer, List<Integer>> bySender =
                NUCLEUS.inTask(rq -> Stream.generate(() -> rq.call(box.receive(TimeLimit.FOREVER)))
                        .limit((long) senders.size() * each)
                        .collect(Collectors.groupingBy(number -> number / each)));
        assertThat(bySender.values())
                .allSatisfy(
                        numbers -> assertThat(numbers).hasSize(each).isSorted().doesNotHaveDuplicates());
    }

    @Test
    void anErrorInAQueueEndsThatQueueAndNotTheSenderThatRanIt() {
        try (LiveNucleus failing = new LiveNucleus(event -> {
            if (event instanceof Event.Asked asked && asked.request().call() instanceof Mailbox.Close) {
                throw new AssertionError("planted");
            }
        })) {
            Mailbox box = failing.mailbox();
            Runnable close = () -> {
                Call<?> probe;
                do {
                    probe = box.inspect();
                    failing.call(probe);
                } while (failing.threads.get(probe) != Thread.currentThread());
                box.close().post(failing.caller);
            };
            CompletableFuture.runAsync(close, failing.kit.system().executionContext())
                    .join();
            assertThat(failing.attempt(box.getType()).status()).isEqualTo(Status.EXIST);
        }
    }

    @Test
    void aTasksInterruptStaysItsOwn() {
        Mailbox box = NUCLEUS.mailbox();
        assertThat(NUCLEUS.<Boolean>inTask(rq -> {
                    Thread.currentThread().interrupt();
                    runHere(box, rq::call);
                    return Thread.interrupted();
                }))
                .isTrue();
        assertThat(NUCLEUS.attempt(box.getType()).isOk()).isTrue();
    }

    @SuppressWarnings("InfiniteRecursion")
    private static void overflow(TaskContext rq, Semaphore counter, int[] made) {
        try {
            overflow(rq, counter, made);
        } catch (StackOverflowError full) {
            // On the way back up, a call is tried with every amount of room until one is made.
            if (made[0] > 0) {
                return;
            }
            rq.sendUnits(counter, 1);
            made[0]++;
        }
    }

    @Test
    void aStackOverflowLandsInTheBodyAndNeverInAnActorThatBorrowedItsStack() {
        for (int round = 0; round < 5; round++) {
            Semaphore counter = NUCLEUS.call(NUCLEUS.root.createSemaphore("counter", 0, 9, Queueing.FIFO));
            assertThat(NUCLEUS.<Integer>inTask(rq -> {
                        overflow(rq, counter, new int[1]);
                        return rq.receiveUnits(counter, 0, TimeLimit.NO_WAIT);
                    }))
                    .isEqualTo(1);
        }
    }

    @Test
    void tasksWhoseCallsAreAnsweredAtOnceLetOthersRun() {
        List<Task> busy = new ArrayList<>();
        for (int i = 0; i < Runtime.getRuntime().availableProcessors(); i++) {
            Mailbox own = NUCLEUS.mailbox();
            busy.add(NUCLEUS.call(NUCLEUS.root.createTask("busy", 200, rq -> {
                while (true) {
                    rq.call(own.getType());
                }
            })));
        }
        assertThat(NUCLEUS.<Done>inTask(rq -> rq.call(rq.self().sleep(Duration.ofMillis(50)))))
                .isEqualTo(Done.done());
        busy.forEach(task -> NUCLEUS.call(task.delete()));
    }
}
