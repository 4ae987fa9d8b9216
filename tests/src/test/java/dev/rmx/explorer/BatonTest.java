package dev.rmx.explorer;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.typed.ActorRef;
import akka.actor.typed.javadsl.Behaviors;
import dev.rmx.lab.Experiment;
import dev.rmx.lab.Exploration;
import dev.rmx.lab.Explorer;
import dev.rmx.lab.Lab;
import dev.rmx.nucleus.Answer;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Mailbox;
import dev.rmx.nucleus.Queueing;
import dev.rmx.nucleus.Region;
import dev.rmx.nucleus.Semaphore;
import dev.rmx.nucleus.Task;
import dev.rmx.nucleus.TaskContext;
import dev.rmx.nucleus.TimeLimit;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Tasks' threads take steps of the simulation themselves, and no program may notice. */
class BatonTest {
    private static final Explorer RANDOM = Explorer.DEFAULT.withStrategy(Explorer.Strategy.RANDOM);

    /** Tasks that make random calls, on queues and on one another, and write down each answer as they see it. */
    private static void randomTasks(Lab lab, int seed, List<String> log) {
        Region region = lab.call(lab.rootJob().createRegion("region", Queueing.PRIORITY));
        Mailbox box = lab.call(lab.rootJob().createMailbox("box", Queueing.FIFO));
        Semaphore units = lab.call(lab.rootJob().createSemaphore("units", 1, 3, Queueing.FIFO));
        List<Task> tasks = new ArrayList<>();
        for (int i = 0; i < 3; i++) {
            Random random = new Random(seed * 31L + i);
            lab.startTask("t" + i, 100 + i, rq -> {
                tasks.add(rq.self());
                try {
                    for (int step = 0; step < 12; step++) {
                        Task other = tasks.get(random.nextInt(3) % tasks.size());
                        TimeLimit limit = new TimeLimit(random.nextInt(3));
                        List<Call<?>> calls = List.of(
                                region.receiveControl(limit),
                                region.sendControl(),
                                box.send(other),
                                box.receive(limit),
                                units.receiveUnits(1, limit),
                                units.sendUnits(1),
                                rq.self().sleep(Duration.ofMillis(10)),
                                other.resume(),
                                random.nextInt(3) == 0 ? other.suspend() : other.getPriority(),
                                random.nextInt(3) == 0
                                        ? List.of(other, box, region)
                                                .get(step % 3)
                                                .delete()
                                        : box.getType());
                        note(log, rq, rq.attempt(calls.get(random.nextInt(calls.size()))));
                    }
                } finally {
                    note(log, rq, rq.attempt(units.sendUnits(1)));
                }
            });
        }
        lab.sleep(Duration.ofSeconds(1));
        log.add("end");
    }

    private static void note(List<String> log, TaskContext rq, Answer<?> answer) {
        log.add(rq.self().name() + ": " + answer.call().describe() + ": " + answer.status());
    }

    @Test
    void aScheduleRunsAsItDoesWhenTheScriptsThreadTakesEveryStep() {
        int[] program = {0};
        List<List<String>> logs = List.of(new ArrayList<>(), new ArrayList<>());
        for (List<String> log : logs) {
            program[0] = 0;
            RANDOM.withSchedules(400).check(lab -> {
                if (log == logs.get(1)) {
                    lab.always("only the script's thread may ask this", () -> true);
                }
                List<String> own = new ArrayList<>();
                randomTasks(lab, program[0]++, own);
                log.addAll(own);
            });
        }
        assertThat(logs.get(0)).hasSizeGreaterThan(5000).isEqualTo(logs.get(1));
    }

    private static Experiment contention(Runnable inside) {
        return lab -> {
            Region lock = lab.call(lab.rootJob().createRegion("lock", Queueing.FIFO));
            IntStream.range(0, 3)
                    .forEach(i -> lab.startTask("t" + i, 100, rq -> {
                        for (int turn = 0; turn < 3; turn++) {
                            rq.receiveControl(lock);
                            inside.run();
                            rq.sendControl();
                        }
                    }));
            lab.join();
        };
    }

    @Test
    void theProgramsActorsRunOnlyOnTheScriptsThread() {
        Set<String> strays = ConcurrentHashMap.newKeySet();
        AtomicInteger handled = new AtomicInteger();
        RANDOM.withSchedules(20).check(lab -> {
            Thread script = Thread.currentThread();
            ActorRef<String> actor = lab.spawn(Behaviors.receiveMessage(message -> {
                handled.incrementAndGet();
                if (Thread.currentThread() != script) {
                    strays.add(Thread.currentThread().getName());
                }
                return Behaviors.same();
            }));
            contention(() -> actor.tell("inside")).run(lab);
        });
        assertThat(handled.get()).isGreaterThanOrEqualTo(20 * 9);
        assertThat(strays).isEmpty();
    }

    @Test
    void aBodyCannotCatchWhatEndsTheRun() {
        AtomicInteger caught = new AtomicInteger();
        Exploration search = RANDOM.withSchedules(1).withMaxSteps(300).explore(lab -> {
            Mailbox box = lab.call(lab.rootJob().createMailbox("box", Queueing.FIFO));
            lab.startTask("endless", 100, rq -> {
                while (true) {
                    try {
                        rq.call(box.getType());
                    } catch (RuntimeException thrown) {
                        caught.incrementAndGet();
                    }
                }
            });
            lab.join();
        });
        assertThat(search.passed()).isFalse();
        assertThat(search.report()).contains("300");
        assertThat(caught.get()).isZero();
    }
}
