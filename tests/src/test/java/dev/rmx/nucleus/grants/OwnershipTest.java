package dev.rmx.nucleus.grants;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.AskPattern;
import akka.actor.typed.javadsl.Behaviors;
import dev.rmx.embed.Rmx;
import dev.rmx.lab.Explorer;
import dev.rmx.lab.Lab;
import dev.rmx.nucleus.Answer;
import dev.rmx.nucleus.Caller;
import dev.rmx.nucleus.Command;
import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.JobLimits;
import dev.rmx.nucleus.Queueing;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Semaphore;
import dev.rmx.nucleus.Task;
import dev.rmx.nucleus.TimeLimit;
import dev.rmx.nucleus.TypedMailbox;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Whose a grant is, in every schedule, when callers do what Akka programs do. */
class OwnershipTest {
    private static final Explorer FEW = Explorer.DEFAULT.withSchedules(40);

    static TypedMailbox<Integer> holding(Lab lab, int... numbers) {
        TypedMailbox<Integer> box =
                lab.call(lab.rootJob().createMailbox("box", Queueing.FIFO)).of(Integer.class);
        IntStream.of(numbers).forEach(number -> lab.call(box.send(number)));
        return box;
    }

    static List<Integer> drain(Lab lab, TypedMailbox<Integer> box) {
        lab.settle();
        int count = Integer.parseInt(lab.call(box.mailbox().inspect()).fact("messages"));
        return IntStream.range(0, count)
                .mapToObj(i -> lab.call(box.receive(TimeLimit.NO_WAIT)))
                .toList();
    }

    private static void takeOne(Lab lab, TypedMailbox<Integer> box, Function<Answer<?>, Behavior<Answer<?>>> then) {
        lab.spawn(
                Behaviors.<Answer<?>>setup(context -> {
                    box.receive(TimeLimit.FOREVER).tell(Caller.of(context.getSelf()));
                    return Behaviors.receiveMessage(then::apply);
                }),
                "taker");
    }

    @Test
    void aForwardedCopyThatIsLostDoesNotGoBack() {
        FEW.check(lab -> {
            TypedMailbox<Integer> box = holding(lab, 1, 2);
            ActorRef<Answer<?>> audit = lab.spawn(Behaviors.stopped(), "audit");
            takeOne(lab, box, answer -> {
                audit.tell(answer);
                return Behaviors.stopped();
            });
            assertThat(drain(lab, box)).containsExactly(2);
        });
    }

    @Test
    void anAnswerThatWasLeftUnhandledHasBeenSeen() {
        FEW.check(lab -> {
            TypedMailbox<Integer> box = holding(lab, 1, 2);
            takeOne(lab, box, answer -> Behaviors.unhandled());
            assertThat(drain(lab, box)).containsExactly(2);
        });
    }

    @Test
    void messagesThatGoBackTakeTheirOldPlaces() {
        FEW.check(lab -> {
            TypedMailbox<Integer> box = holding(lab, 1, 2, 3, 4, 5);
            for (String name : List.of("ann", "bob")) {
                lab.spawn(
                        Behaviors.<Answer<?>>setup(context -> {
                            box.receive(TimeLimit.FOREVER).tell(Caller.of(context.getSelf()));
                            box.receive(TimeLimit.FOREVER).tell(Caller.of(context.getSelf()));
                            return Behaviors.stopped();
                        }),
                        name);
            }
            assertThat(drain(lab, box)).containsExactly(1, 2, 3, 4, 5);
        });
    }

    @Test
    void anAnswerThatComesAfterAkkasAskHasTimedOutGoesBack() {
        FEW.check(lab -> {
            TypedMailbox<Integer> box = holding(lab);
            ActorRef<Answer<?>> lasting = lab.<Answer<?>>inbox("lasting").ref();
            AskPattern.<Command, Answer<?>>ask(
                    box.mailbox().ref(),
                    replyTo -> new Request(
                            box.receive(TimeLimit.FOREVER), new Caller("asker", 128, lasting, replyTo, false), 0),
                    Duration.ofSeconds(1),
                    lab.system().scheduler());
            lab.sleep(Duration.ofSeconds(2));
            lab.call(box.send(1));
            assertThat(drain(lab, box)).containsExactly(1);
        });
    }

    @Test
    void unitsThatGoBackToARefilledSemaphoreAreKept() {
        FEW.check(lab -> {
            Semaphore one = lab.call(lab.rootJob().createSemaphore("one", 0, 1, Queueing.FIFO));
            Task waiter =
                    lab.call(lab.rootJob().createTask("waiter", 100, rq -> rq.receiveUnits(one, 1, TimeLimit.FOREVER)));
            lab.call(waiter.suspend());
            lab.call(one.sendUnits(1));
            lab.call(one.sendUnits(1));
            lab.call(waiter.delete());
            assertThat(lab.call(one.receiveUnits(0, TimeLimit.NO_WAIT))).isEqualTo(1);
            assertThat(lab.call(one.receiveUnits(1, TimeLimit.NO_WAIT))).isEqualTo(1);
            assertThat(lab.call(one.receiveUnits(1, TimeLimit.NO_WAIT))).isZero();
        });
    }

    @Test
    void aDeletedTasksFinallyBlockMakesTheCallsThatCannotWait() {
        FEW.check(lab -> {
            TypedMailbox<Integer> box = holding(lab);
            Job job = lab.call(lab.rootJob().createJob("job", JobLimits.NONE));
            lab.call(job.createTask("worker", 100, rq -> {
                try {
                    rq.sleep(Duration.ofMinutes(1));
                } finally {
                    rq.call(box.send(1));
                    rq.call(box.send(1 + rq.call(box.receive(TimeLimit.NO_WAIT))));
                    rq.attempt(box.receive(TimeLimit.FOREVER));
                    lab.note("it went on from a call that can wait");
                }
            }));
            lab.call(job.delete());
            assertThat(drain(lab, box)).containsExactly(2);
            assertThat(lab.notes()).isEmpty();
        });
    }

    @Test
    void unitsComeBackWhereverTheDeletionMeetsTheBody() {
        Explorer.DEFAULT.withSchedules(300).check(lab -> {
            Semaphore pool = lab.call(lab.rootJob().createSemaphore("pool", 1, 5, Queueing.FIFO));
            Rmx rmx = Rmx.get(lab.system());
            rmx.createTask("worker", 100, rq -> {
                        for (int i = 0; i < 2; i++) {
                            rq.receiveUnits(pool, 1, TimeLimit.FOREVER);
                            try {
                                lab.note("works");
                            } finally {
                                rq.sendUnits(pool, 1);
                            }
                        }
                    })
                    .thenAccept(task -> rmx.ask(task.delete()));
            lab.settle();
            assertThat(lab.call(pool.inspect()).fact("units")).isEqualTo("1");
        });
    }

    @Test
    void aBodyThatIgnoresItsDeletionSoonHasNoEffect() {
        Explorer.DEFAULT.withSchedules(1).check(lab -> {
            Semaphore counter = lab.call(lab.rootJob().createSemaphore("counter", 0, 20_000, Queueing.FIFO));
            Task task = lab.call(lab.rootJob().createTask("stubborn", 100, rq -> {
                try {
                    rq.sleep(Duration.ofMinutes(1));
                } finally {
                    while (rq.attempt(counter.sendUnits(1)).isOk()) {
                        // Until a call throws.
                    }
                }
            }));
            lab.call(task.delete());
            assertThat(lab.call(counter.inspect()).fact("units")).isEqualTo("10000");
        });
    }
}
