package dev.rmx.lab.internal.check;

import static org.assertj.core.api.Assertions.assertThat;

import akka.Done;
import akka.actor.testkit.typed.javadsl.ActorTestKit;
import akka.actor.typed.ActorRef;
import dev.rmx.lab.internal.sim.Verdict;
import dev.rmx.nucleus.Answer;
import dev.rmx.nucleus.Caller;
import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.Mailbox;
import dev.rmx.nucleus.Message;
import dev.rmx.nucleus.ObjectState;
import dev.rmx.nucleus.Region;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Semaphore;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.Task;
import dev.rmx.nucleus.TimeLimit;
import dev.rmx.nucleus.Token;
import dev.rmx.nucleus.internal.event.Event;
import dev.rmx.terminal.Connection;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

/** Each checker is fed a history that breaks its rule, and the nearest one that does not. */
class CheckersTest {
    private static final ActorTestKit KIT = ActorTestKit.create();
    private static final Done DONE = Done.done();

    private record Line(ActorRef<dev.rmx.nucleus.Command> ref, String name) implements Connection {}

    private final Caller ann = caller("ann");
    private final Caller bob = caller("bob");
    private final Mailbox box = new Mailbox(ref(), "box");
    private final Semaphore pool = new Semaphore(ref(), "pool");
    private final Region left = new Region(ref(), "left");
    private final Region right = new Region(ref(), "right");
    private final Token tty = new Job(ref(), "tty");
    private final Token a = new Line(ref(), "a");
    private final Token b = new Line(ref(), "b");
    private final Message one = new Message(a, null);
    private final Message two = new Message(b, null);

    @AfterAll
    static void stop() {
        KIT.shutdownTestKit();
    }

    private static <T> ActorRef<T> ref() {
        return KIT.<T>createTestProbe().ref();
    }

    private static Caller caller(String name) {
        return Caller.of(CheckersTest.<Answer<?>>ref()).named(name);
    }

    private static Event created(Token token, Map<String, String> facts) {
        return new Event.Created(token, new ObjectState(token, facts, null, List.of()));
    }

    private static Event asked(Request request) {
        return new Event.Asked(request.call().target(), request);
    }

    private static Event queued(Request request) {
        return new Event.Queued(
                request.call().target(), request, request.caller().priority());
    }

    private static Event ok(Request request, Object value) {
        return new Event.Answered(request.call().target(), request, Status.OK, value);
    }

    private static String judge(Event... history) {
        Checkers checkers = new Checkers(true);
        Arrays.stream(history).forEach(checkers::on);
        Verdict.Failure failure =
                checkers.judge(new Verdict(null, "", List.of()), "here").failure();
        return failure == null ? "sound" : failure.problem();
    }

    @Test
    void aRequestAnsweredTwiceOrNever() {
        Request request = new Request(box.getType(), ann, 1);
        Request receive = new Request(box.receive(TimeLimit.FOREVER), ann, 2);
        assertThat(judge(asked(request), ok(request, DONE))).isEqualTo("sound");
        assertThat(judge(asked(request), ok(request, DONE), ok(request, DONE)))
                .isEqualTo("answered twice: ann's get type at mailbox box");
        assertThat(judge(asked(receive), queued(receive))).isEqualTo("sound");
        assertThat(judge(asked(receive), new Event.Forwarded(box, receive), new Event.Deleted(box)))
                .isEqualTo("sound");
        assertThat(judge(asked(receive))).isEqualTo("never answered: ann's receive at mailbox box");
        assertThat(judge(asked(receive), queued(receive), new Event.Deleted(box)))
                .startsWith("never answered");
    }

    @Test
    void aTerminalRequestAnsweredTwiceOrNever() {
        Event queued = new Event.IoQueued(tty, 1, a, ann, "read");
        Event done = new Event.IoDone(tty, 1, "E$OK");
        assertThat(judge(queued, done, new Event.Deleted(tty))).isEqualTo("sound");
        assertThat(judge(queued, done, done)).startsWith("answered twice: request 1");
        assertThat(judge(queued, new Event.Deleted(tty))).startsWith("never answered: request 1");
    }

    @Test
    void lostMessages() {
        Request send = new Request(box.send(a), ann, 1);
        Request receive = new Request(box.receive(TimeLimit.FOREVER), bob, 1);
        Event sentOne = new Event.MessageSent(box, one, false);
        Event tookOne = new Event.MessageTaken(box, one, bob);
        assertThat(judge(asked(send), sentOne, ok(send, DONE), asked(receive), tookOne, ok(receive, one)))
                .isEqualTo("sound");
        assertThat(judge(asked(send), ok(send, DONE))).contains("acknowledged a send that it did not keep");
        assertThat(judge(sentOne, new Event.MessageSent(box, two, false), new Event.MessageTaken(box, two, bob)))
                .contains("not its oldest");
        assertThat(judge(sentOne, asked(receive), tookOne, ok(receive, two))).contains("had not taken out");
        assertThat(judge(asked(receive), queued(receive), sentOne)).contains("keeps one from a waiting receiver");
    }

    @Test
    void lostUnits() {
        Event made = created(pool, Map.of("units", "1", "max", "3"));
        Request send = new Request(pool.sendUnits(2), ann, 1);
        assertThat(judge(made, asked(send), new Event.UnitsMoved(pool, 2, 3), ok(send, DONE)))
                .isEqualTo("sound");
        assertThat(judge(made, asked(send), ok(send, DONE)))
                .isEqualTo("lost units: semaphore pool has 1, but its answers add up to 3");
        assertThat(judge(made, new Event.UnitsMoved(pool, 2, 2))).startsWith("lost units");
        assertThat(judge(made, new Event.UnitsMoved(pool, -2, -1))).startsWith("lost units");
    }

    @Test
    void lostAndDoubledGrants() {
        Object grant = new Object();
        Request receive = new Request(box.receive(TimeLimit.FOREVER), ann, 1);
        Event sent = new Event.GrantSent(box, receive, grant);
        Event seen = new Event.GrantSeen(box, grant);
        Event returned = new Event.GrantReturned(box, receive, grant);
        Event missed = new Event.GrantMissed(box, grant);
        Event deleted = new Event.Deleted(new Task(ann.actor().unsafeUpcast(), "ann"));
        assertThat(judge(sent, seen, deleted)).isEqualTo("sound");
        assertThat(judge(sent, missed, returned)).isEqualTo("sound");
        assertThat(judge(sent, deleted))
                .isEqualTo("lost grant: ann never saw what mailbox box gave it, and that did not go back");
        assertThat(judge(sent, missed)).startsWith("lost grant");
        assertThat(judge(sent, seen, returned)).startsWith("doubled grant");
        assertThat(judge(sent, returned, returned)).startsWith("doubled grant");
    }

    @Test
    void twoHolders() {
        Event annIn = new Event.Entered(left, ann);
        assertThat(judge(annIn, new Event.Exited(left, ann), new Event.Entered(left, bob)))
                .isEqualTo("sound");
        assertThat(judge(annIn, new Event.Entered(left, bob)))
                .isEqualTo("two holders: ann and bob are both in region left");
        assertThat(judge(annIn, new Event.Exited(left, bob))).contains("without holding it");
        assertThat(judge(new Event.Locked(tty, a, ann), new Event.Locked(tty, b, bob)))
                .startsWith("two holders: a and b");
    }

    @Test
    void aGrantOutOfOrder() {
        Request first = new Request(left.receiveControl(), ann, 1);
        Request urgent = new Request(left.receiveControl(), bob.withPriority(5), 1);
        Function<String, String> urgentFirst = queue -> judge(
                created(left, Map.of("queue", queue)),
                asked(first),
                queued(first),
                asked(urgent),
                queued(urgent),
                new Event.Granted(left, urgent));
        assertThat(urgentFirst.apply("priority")).isEqualTo("sound");
        assertThat(urgentFirst.apply("fifo")).isEqualTo("grant out of order: region left served bob before ann");
        assertThat(judge(
                        created(left, Map.of("queue", "priority")),
                        queued(first),
                        queued(urgent),
                        new Event.Moved(left, first, 1),
                        new Event.Granted(left, urgent)))
                .startsWith("grant out of order");
    }

    @Test
    void ioPastALock() {
        Event queued = new Event.IoQueued(tty, 1, b, bob, "write");
        Event locked = new Event.Locked(tty, a, ann);
        assertThat(judge(locked, queued, new Event.Unlocked(tty, a), new Event.IoServed(tty, 1, false)))
                .isEqualTo("sound");
        assertThat(judge(locked, queued, new Event.IoServed(tty, 1, false))).startsWith("I/O past a lock");
    }

    @Test
    void deadlock() {
        Request annWaits = new Request(right.receiveControl(), ann, 1);
        Request bobWaits = new Request(left.receiveControl(), bob, 1);
        Event annIn = new Event.Entered(left, ann);
        Event bobIn = new Event.Entered(right, bob);
        assertThat(judge(annIn, bobIn, queued(annWaits))).isEqualTo("sound");
        assertThat(judge(annIn, bobIn, queued(bobWaits), queued(annWaits)))
                .isEqualTo("deadlock: ann holds left and waits for right; bob holds right and waits for left");
        assertThat(judge(
                        new Event.Locked(tty, a, ann),
                        bobIn,
                        queued(annWaits),
                        new Event.IoQueued(tty, 1, b, bob, "write")))
                .isEqualTo(
                        "deadlock: ann holds the lock of tty and waits for right; bob holds right and waits for the lock of tty");
    }

    @Test
    void aCrash() {
        assertThat(judge(new Event.TaskEnded(tty, null))).isEqualTo("sound");
        assertThat(judge(new Event.Crashed(box, new IllegalStateException("boom"))))
                .matches("crash: mailbox box threw IllegalStateException .*: boom");
        assertThat(judge(new Event.TaskEnded(tty, new IllegalStateException("boom"))))
                .startsWith("crash");
    }
}
