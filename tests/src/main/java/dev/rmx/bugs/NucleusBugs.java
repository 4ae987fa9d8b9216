package dev.rmx.bugs;

import static dev.rmx.bugs.Bug.check;
import static java.util.Objects.requireNonNull;

import dev.rmx.devices.MemoryDevice;
import dev.rmx.handler.Handler;
import dev.rmx.handler.HandlerConfig;
import dev.rmx.lab.Lab;
import dev.rmx.nucleus.Answer;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Caller;
import dev.rmx.nucleus.Mailbox;
import dev.rmx.nucleus.Message;
import dev.rmx.nucleus.Queueing;
import dev.rmx.nucleus.Region;
import dev.rmx.nucleus.Semaphore;
import dev.rmx.nucleus.Task;
import dev.rmx.nucleus.TaskContext;
import dev.rmx.nucleus.TimeLimit;
import dev.rmx.terminal.Connection;
import dev.rmx.terminal.Terminal;
import java.time.Duration;
import java.util.List;

/** Bugs in straight-line tasks. */
final class NucleusBugs {
    private static final int PRIORITY = 128;
    private static final Duration PAUSE = Duration.ofMillis(50);

    private NucleusBugs() {}

    static List<Bug> all() {
        return List.of(
                new Bug("lock order", false, "deadlock: ann holds left", mended -> lab -> lockOrder(lab, mended)),
                new Bug("lost wake-up", false, "sleeper is suspended", mended -> lab -> lostWakeUp(lab, mended)),
                new Bug(
                        "units taken one by one",
                        false,
                        "waits for 1 unit of pool",
                        mended -> lab -> partialUnits(lab, mended)),
                new Bug(
                        "shared response mailbox",
                        false,
                        "got another's response",
                        mended -> lab -> sharedResponses(lab, mended)),
                new Bug(
                        "unit returned after a timeout",
                        false,
                        "the pool has grown",
                        mended -> lab -> unearnedUnit(lab, mended)),
                new Bug("line in two writes", false, "lines were mixed", mended -> lab -> mixedLines(lab, mended)));
    }

    private static void lockOrder(Lab lab, boolean mended) {
        Region left = lab.call(lab.rootJob().createRegion("left", Queueing.FIFO));
        Region right = lab.call(lab.rootJob().createRegion("right", Queueing.FIFO));
        lab.startTask("ann", PRIORITY, rq -> useBoth(rq, left, right));
        lab.startTask("bob", PRIORITY, rq -> useBoth(rq, mended ? left : right, mended ? right : left));
        lab.join();
    }

    private static void useBoth(TaskContext rq, Region first, Region second) {
        rq.receiveControl(first);
        rq.receiveControl(second);
        rq.sendControl();
        rq.sendControl();
    }

    /** A resume that comes before the suspension is forgotten; a semaphore remembers. */
    private static void lostWakeUp(Lab lab, boolean mended) {
        Semaphore bell = lab.call(lab.rootJob().createSemaphore("bell", 0, 1, Queueing.FIFO));
        Mailbox names = lab.call(lab.rootJob().createMailbox("names", Queueing.FIFO));
        lab.startTask("sleeper", PRIORITY, rq -> {
            rq.sendMessage(names, rq.self());
            Call<?> wait =
                    mended ? bell.receiveUnits(1, TimeLimit.FOREVER) : rq.self().suspend();
            rq.call(wait);
        });
        lab.startTask("waker", PRIORITY, rq -> {
            Task sleeper = rq.receiveMessage(names, TimeLimit.FOREVER).object().as(Task.class);
            rq.attempt(mended ? bell.sendUnits(1) : sleeper.resume());
        });
        lab.join();
    }

    private static void partialUnits(Lab lab, boolean mended) {
        Semaphore pool = lab.call(lab.rootJob().createSemaphore("pool", 2, 2, Queueing.FIFO));
        for (String name : List.of("ann", "bob")) {
            lab.startTask(name, PRIORITY, rq -> {
                for (int units : mended ? List.of(2) : List.of(1, 1)) {
                    rq.receiveUnits(pool, units, TimeLimit.FOREVER);
                }
                rq.sendUnits(pool, 2);
            });
        }
        lab.join();
    }

    private static void sharedResponses(Lab lab, boolean mended) {
        Mailbox requests = lab.call(lab.rootJob().createMailbox("requests", Queueing.FIFO));
        Mailbox shared = lab.call(lab.rootJob().createMailbox("responses", Queueing.FIFO));
        lab.startTask("server", PRIORITY, rq -> {
            for (int i = 0; i < 2; i++) {
                Message request = rq.receiveMessage(requests, TimeLimit.FOREVER);
                rq.sendMessage(requireNonNull(request.response()).as(Mailbox.class), request.object());
            }
        });
        for (String name : List.of("ann", "bob")) {
            lab.startTask(name, PRIORITY, rq -> {
                Mailbox responses = mended ? rq.createMailbox(Queueing.FIFO) : shared;
                rq.sendMessage(requests, rq.self(), responses);
                check(
                        rq.receiveMessage(responses, TimeLimit.FOREVER).object().equals(rq.self()),
                        "got another's response");
            });
        }
        lab.join();
    }

    /** The holder lets go at the very instant of the waiter's time limit. */
    private static void unearnedUnit(Lab lab, boolean mended) {
        Semaphore pool = lab.call(lab.rootJob().createSemaphore("pool", 0, 9, Queueing.FIFO));
        lab.startTask("holder", PRIORITY, rq -> {
            rq.sleep(PAUSE);
            rq.sendUnits(pool, 1);
        });
        lab.startTask("waiter", PRIORITY, rq -> {
            if (rq.attempt(pool.receiveUnits(1, TimeLimit.of(PAUSE))).isOk() || !mended) {
                rq.sendUnits(pool, 1);
            }
        });
        lab.join();
        check(lab.call(pool.receiveUnits(0, TimeLimit.NO_WAIT)) == 1, "the pool has grown");
    }

    private static void mixedLines(Lab lab, boolean mended) {
        Terminal tty =
                lab.call(Handler.create(lab.rootJob(), "tty", new MemoryDevice(bytes -> {}), HandlerConfig.DEFAULT));
        for (String name : List.of("ann", "bob")) {
            Connection connection = lab.call(tty.connect(lab.rootJob(), name + "-line"));
            lab.rootJob().catalog(name, connection).post(Caller.of(lab.system().<Answer<?>>ignoreRef()));
        }
        for (String name : List.of("ann", "bob")) {
            lab.startTask(name, PRIORITY, rq -> {
                Connection connection =
                        rq.lookupObject(rq.rootJob(), name, TimeLimit.FOREVER).as(Connection.class);
                for (String text : mended ? List.of(name + " is here\n") : List.of(name, " is here\n")) {
                    rq.call(connection.print(text));
                }
            });
        }
        lab.join();
        check(lab.output(tty).matches("(\\w{3} is here\r\n){2}"), "lines were mixed");
    }
}
