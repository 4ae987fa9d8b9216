package dev.rmx.lab.internal.check;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.testkit.typed.javadsl.ActorTestKit;
import akka.actor.typed.ActorRef;
import dev.rmx.lab.internal.sim.Verdict;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Caller;
import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.Mailbox;
import dev.rmx.nucleus.ObjectState;
import dev.rmx.nucleus.Region;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Semaphore;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.Task;
import dev.rmx.nucleus.TimeLimit;
import dev.rmx.nucleus.Token;
import dev.rmx.nucleus.internal.event.Event;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

/** The checkers of who must not be kept waiting, and who must be: each with a history that breaks its rule and one that does not. */
class WaitCheckersTest {
    private static final ActorTestKit KIT = ActorTestKit.create();

    private final Task ann = new Task(ref(), "ann");
    private final Task bob = new Task(ref(), "bob");
    private final Semaphore pool = new Semaphore(ref(), "pool");
    private final Region bus = new Region(ref(), "bus");
    private final Token tty = new Job(ref(), "tty");
    private final Token a = new Job(ref(), "a");
    private final Token b = new Job(ref(), "b");
    private final AtomicLong nanos = new AtomicLong();

    @AfterAll
    static void stop() {
        KIT.shutdownTestKit();
    }

    private static <T> ActorRef<T> ref() {
        return KIT.<T>createTestProbe().ref();
    }

    private static Caller caller(Task task, int priority) {
        return new Caller(task.name(), priority, task.ref(), task.ref().narrow(), true);
    }

    private static Event created(Token token, String queue) {
        return new Event.Created(
                token, new ObjectState(token, Map.of("queue", queue, "units", "1", "max", "5"), null, List.of()));
    }

    private static Event asked(Request request) {
        return new Event.Asked(request.call().target(), request);
    }

    private static List<Event> waits(Request request) {
        return List.of(
                asked(request),
                new Event.Queued(
                        request.call().target(), request, request.caller().priority()));
    }

    private static Event timedOut(Request request) {
        return new Event.Answered(request.call().target(), request, Status.TIME, null);
    }

    /** @param history events, lists of events, and the milliseconds that the clock moves to */
    private String judge(Object... history) {
        Checkers checkers = new Checkers(false);
        nanos.set(0);
        checkers.clock(nanos::get);
        Stream.of(history)
                .flatMap(each -> each instanceof List<?> many ? many.stream() : Stream.of(each))
                .forEach(each -> {
                    if (each instanceof Integer millis) {
                        nanos.set(millis * 1_000_000L);
                    } else {
                        checkers.on((Event) each);
                    }
                });
        checkers.onSettled();
        Verdict.Failure failure =
                checkers.judgeSoFar(new Verdict(null, "", List.of()), "here").failure();
        return failure == null ? "sound" : failure.problem();
    }

    @Test
    void aSemaphoreThatCouldServeTheHeadOfItsQueue() {
        Request two = new Request(pool.receiveUnits(2, new TimeLimit(1)), caller(ann, 50), 1);
        Request one = new Request(pool.receiveUnits(1, TimeLimit.FOREVER), caller(bob, 100), 1);
        Event made = created(pool, "priority");
        assertThat(judge(made, waits(two), waits(one))).isEqualTo("sound");
        assertThat(judge(made, waits(two), waits(one), 10, timedOut(two)))
                .isEqualTo("left waiting: semaphore pool has 1, and bob at its head asks for 1");
        assertThat(judge(made, waits(two), waits(one), new Event.Moved(pool, one, 10)))
                .startsWith("left waiting");
        assertThat(judge(
                        made,
                        waits(two),
                        new Event.UnitsMoved(pool, 1, 2),
                        asked(one),
                        new Event.UnitsMoved(pool, -1, 1)))
                .as("also if a later call hides it")
                .startsWith("left waiting: semaphore pool has 2");
    }

    @Test
    void aHolderLessUrgentThanItsWaiter() {
        List<Object> inverted = List.of(new Event.Entered(bus, caller(ann, 200)));
        List<Event> urgent = waits(new Request(bus.receiveControl(), caller(bob, 50), 1));
        Event made = created(bus, "priority");
        assertThat(judge(made, inverted, urgent))
                .isEqualTo("holder not raised: ann holds region bus at priority 200, and bob waits at 50");
        assertThat(judge(made, inverted, urgent, new Event.PriorityChanged(ann, 60)))
                .startsWith("holder not raised");
        assertThat(judge(made, inverted, urgent, new Event.PriorityChanged(ann, 50)))
                .isEqualTo("sound");
        assertThat(judge(created(bus, "fifo"), inverted, urgent)).isEqualTo("sound");
    }

    @Test
    void aTimeLimitThatEndsEarly() {
        TimeLimit limit = new TimeLimit(2);
        Mailbox box = new Mailbox(ref(), "box");
        for (Call<?> call : List.of(
                box.receive(limit),
                box.send(a, limit),
                box.of(String.class).receive(limit),
                box.of(String.class).send("x", limit),
                pool.receiveUnits(2, limit),
                bus.receiveControl(limit),
                new Job(ref(), "j").lookup("x", limit))) {
            Request request = new Request(call, caller(ann, 50), 1);
            assertThat(judge(5, asked(request), 25, timedOut(request))).isEqualTo("sound");
            assertThat(judge(5, asked(request), 24, timedOut(request)))
                    .startsWith("timed out early: ann's")
                    .endsWith("after 0.019 s of 0.02 s");
        }
        Request endless = new Request(box.receive(TimeLimit.FOREVER), caller(ann, 50), 1);
        assertThat(judge(asked(endless), 700_000, timedOut(endless))).endsWith("of no limit");
    }

    @Test
    void aRequestOutOfTurnInHalfDuplex() {
        for (List<String> kinds : List.of(List.of("read", "write"), List.of("write", "read"))) {
            List<Event> both = List.of(
                    new Event.IoQueued(tty, 1, a, caller(ann, 50), kinds.get(0)),
                    new Event.IoQueued(tty, 2, b, caller(bob, 50), kinds.get(1)));
            Event second = new Event.IoServed(tty, 2, true);
            assertThat(judge(both, second))
                    .isEqualTo("out of turn in half duplex: job tty began " + kinds.get(1) + " 2 before " + kinds.get(0)
                            + " 1 had ended");
            assertThat(judge(both, new Event.IoServed(tty, 1, true), new Event.IoDone(tty, 1, "E$OK"), second))
                    .isEqualTo("sound");
            assertThat(judge(both, new Event.IoServed(tty, 2, false))).isEqualTo("sound");
            assertThat(judge(both, new Event.Locked(tty, b, caller(bob, 50)), second))
                    .isEqualTo("sound");
        }
    }
}
