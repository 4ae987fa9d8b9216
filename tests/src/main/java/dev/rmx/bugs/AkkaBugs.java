package dev.rmx.bugs;

import static dev.rmx.bugs.Bug.check;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.Terminated;
import akka.actor.typed.javadsl.Behaviors;
import dev.rmx.bugs.Store.Add;
import dev.rmx.bugs.Store.Get;
import dev.rmx.bugs.Store.Order;
import dev.rmx.bugs.Store.Put;
import dev.rmx.lab.Lab;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/** Bugs in plain Akka, with none of the runtime's primitives. */
final class AkkaBugs {
    private AkkaBugs() {}

    static List<Bug> all() {
        return List.of(
                new Bug("lost update", true, "an increment was lost", mended -> lab -> lostUpdate(lab, mended)),
                new Bug("check then act", true, "overdrawn", mended -> lab -> checkThenAct(lab, mended)),
                new Bug("reply after a timeout", true, "took a stale reply", mended -> lab -> lateReply(lab, mended)),
                new Bug("two stages, 20 workers", true, "saw stage one alone", mended -> lab -> twoStage(lab, mended)),
                new Bug("30 steps ahead", true, "the buffer overflowed", mended -> lab -> farAhead(lab, mended)),
                new Bug("triangle", true, "was used before it was set up", mended -> lab -> triangle(lab, mended)),
                new Bug(
                        "stop overtakes a message",
                        true,
                        "was never written",
                        mended -> lab -> earlyStop(lab, mended)));
    }

    private static void lostUpdate(Lab lab, boolean mended) {
        ActorRef<Order> store = lab.spawn(Store.create(Map.of()), "store");
        for (String name : List.of("ann", "bob")) {
            Store.client(
                    lab,
                    name,
                    List.of(
                            (go, self) -> store.tell(new Get("count", self)),
                            (count, self) -> store.tell(
                                    mended ? new Add("count", 1, self) : new Put("count", count + 1, self))));
        }
        check(Store.finalValue(lab, store, "count") == 2, "an increment was lost");
    }

    private static void checkThenAct(Lab lab, boolean mended) {
        ActorRef<Order> bank = lab.spawn(Store.create(Map.of("balance", 100)), "bank");
        for (String name : List.of("ann", "bob")) {
            Store.client(
                    lab,
                    name,
                    List.of(
                            (go, self) -> bank.tell(mended ? new Add("balance", -80, self) : new Get("balance", self)),
                            (balance, self) -> {
                                if (balance >= 80) {
                                    bank.tell(new Add("balance", mended ? 0 : -80, self));
                                    lab.note("paid");
                                }
                            }));
        }
        lab.settle();
        check(lab.notes().size() == 1, "overdrawn");
    }

    private record Question(int id, ActorRef<Object> replyTo) {}

    private record Reply(int id) {}

    /** The first question's reply and its time limit fall due together. */
    private static void lateReply(Lab lab, boolean mended) {
        Behavior<Question> slow = Behaviors.receive((context, question) -> {
            context.scheduleOnce(Duration.ofSeconds(1), question.replyTo(), new Reply(question.id()));
            return Behaviors.same();
        });
        ActorRef<Question> server = lab.spawn(slow, "server");
        int[] asked = {0};
        Behavior<Object> client = Behaviors.withTimers(timers -> Behaviors.receive((context, message) -> {
            if (message instanceof Reply reply && (!mended || reply.id() == asked[0])) {
                check(reply.id() == asked[0], "took a stale reply");
                return Behaviors.stopped();
            } else if (message instanceof String) {
                timers.startSingleTimer("timeout", Duration.ofSeconds(++asked[0]));
                server.tell(new Question(asked[0], context.getSelf()));
            }
            return Behaviors.same();
        }));
        lab.spawn(client, "client").tell("start");
        lab.sleep(Duration.ofSeconds(5));
    }

    /** The reader must get both its looks in after some worker's first stage, and before any of the 20 second stages. */
    private static void twoStage(Lab lab, boolean mended) {
        ActorRef<Order> store = lab.spawn(Store.create(Map.of()), "store");
        for (int i = 0; i < 20; i++) {
            Store.client(
                    lab,
                    "worker" + i,
                    List.of(
                            (go, self) -> store.tell(new Put(mended ? "data" : "ready", 1, self)),
                            (done, self) -> store.tell(new Put(mended ? "ready" : "data", 1, self))));
        }
        boolean[] ready = {false};
        Store.client(
                lab,
                "reader",
                List.of(
                        (go, self) -> store.tell(new Get("ready", self)),
                        (seen, self) -> {
                            ready[0] = seen == 1;
                            store.tell(new Get("data", self));
                        },
                        (data, self) -> check(!ready[0] || data == 1, "saw stage one alone")));
    }

    /** The buffer has 29 places, and only the twin's producer looks before it adds. */
    private static void farAhead(Lab lab, boolean mended) {
        ActorRef<Order> buffer = lab.spawn(Store.create(Map.of()), "buffer");
        BiConsumer<Integer, ActorRef<Integer>> produce =
                (before, self) -> buffer.tell(new Add("items", mended && before >= 28 ? 0 : 1, self));
        List<BiConsumer<Integer, ActorRef<Integer>>> steps = new ArrayList<>(Collections.nCopies(30, produce));
        steps.add((before, self) -> check(mended ? before <= 29 : before < 29, "the buffer overflowed"));
        Store.client(lab, "producer", steps);
        Store.client(
                lab, "consumer", Collections.nCopies(30, (before, self) -> buffer.tell(new Put("items", 0, self))));
    }

    /** A tells C and then B; B tells C; C may hear B first. The twin stashes what comes too soon. */
    private static void triangle(Lab lab, boolean mended) {
        Behavior<String> waiting = Behaviors.withStash(
                10,
                stash -> Behaviors.receiveMessage(message -> {
                    if (message.equals("set up")) {
                        return stash.unstashAll(Behaviors.receiveMessage(use -> {
                            lab.note("used");
                            return Behaviors.same();
                        }));
                    }
                    check(mended, "was used before it was set up");
                    stash.stash(message);
                    return Behaviors.same();
                }));
        ActorRef<String> c = lab.spawn(waiting, "c");
        ActorRef<String> b = lab.spawn(onAny(() -> c.tell("use")), "b");
        lab.spawn(onAny(() -> List.of(c, b).forEach(each -> each.tell("set up"))), "a")
                .tell("go");
        lab.settle();
        check(lab.notes().size() == 1, "the use was dropped");
    }

    private static Behavior<String> onAny(Runnable action) {
        return Behaviors.receiveMessage(message -> {
            action.run();
            return Behaviors.same();
        });
    }

    /** A stop is a system message, and may pass what was sent before it. The twin asks the child to stop itself. */
    private static void earlyStop(Lab lab, boolean mended) {
        Behavior<String> log = Behaviors.receiveMessage(line -> {
            lab.note(line);
            return line.equals("close") ? Behaviors.stopped() : Behaviors.same();
        });
        Behavior<String> parent = Behaviors.receive(
                (context, go) -> {
                    ActorRef<String> child = context.spawn(log, "log");
                    context.watch(child);
                    child.tell("entry");
                    if (mended) {
                        child.tell("close");
                    } else {
                        context.stop(child);
                    }
                    return Behaviors.same();
                },
                (context, signal) -> {
                    check(
                            !(signal instanceof Terminated) || lab.notes().contains("entry"),
                            "the entry was never written");
                    return Behaviors.same();
                });
        lab.spawn(parent, "parent").tell("go");
    }
}
