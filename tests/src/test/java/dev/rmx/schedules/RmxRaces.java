package dev.rmx.schedules;

import static dev.rmx.schedules.AkkaRaces.act;

import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import akka.stream.javadsl.Sink;
import akka.stream.javadsl.Source;
import akka.util.ByteString;
import dev.rmx.devices.Device;
import dev.rmx.devices.MemoryDevice;
import dev.rmx.embed.Rmx;
import dev.rmx.embed.RmxStreams;
import dev.rmx.handler.Handler;
import dev.rmx.handler.HandlerConfig;
import dev.rmx.lab.Lab;
import dev.rmx.nucleus.Answer;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Caller;
import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.Mailbox;
import dev.rmx.nucleus.Queueing;
import dev.rmx.nucleus.Region;
import dev.rmx.nucleus.Semaphore;
import dev.rmx.nucleus.TimeLimit;
import dev.rmx.nucleus.Token;
import dev.rmx.rc3600.Rc3600Config;
import dev.rmx.rc3600.Rc3600Terminal;
import dev.rmx.terminal.Connection;
import dev.rmx.terminal.Terminal;
import dev.rmx.tsc.TscConfig;
import dev.rmx.tsc.TscConnection;
import dev.rmx.tsc.TscTerminal;
import dev.rmx.vms.VmsConfig;
import dev.rmx.vms.VmsTerminal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;

/** Races at the runtime's objects, by tasks, actors, futures and streams. */
final class RmxRaces {
    private static final List<String> NAMES = List.of("ann", "bob");
    private static final int PRIORITY = 128;
    private static final Duration PAUSE = Duration.ofMillis(50);

    private RmxRaces() {}

    static List<Race> all() {
        List<Race> all = new ArrayList<>(List.of(
                new Race("tasks", RmxRaces::tasks),
                new Race("callers", RmxRaces::callers),
                new Race("futures", RmxRaces::futures),
                new Race("mailbox-streams", RmxRaces::mailboxStreams),
                new Race("terminal-lock", RmxRaces::terminalLock)));
        addDriver(all, "handler", (job, line) -> Handler.create(job, "tty", line, HandlerConfig.DEFAULT));
        addDriver(all, "tsc", (job, line) -> TscTerminal.create(job, "tty", line, TscConfig.DEFAULT));
        addDriver(all, "vms", (job, line) -> VmsTerminal.create(job, "tty", line, VmsConfig.DEFAULT));
        addDriver(all, "rc3600", (job, line) -> Rc3600Terminal.create(job, "tty", line, Rc3600Config.DEFAULT));
        return all;
    }

    private static void addDriver(List<Race> all, String name, BiFunction<Job, Device, Call<? extends Terminal>> make) {
        all.add(new Race(
                name, lab -> terminal(lab, lab.call(make.apply(lab.rootJob(), new MemoryDevice(bytes -> {}))))));
    }

    /** An actor that makes each call when the one before it has been answered. */
    private static Behavior<Answer<?>> making(Lab lab, List<? extends Call<?>> calls) {
        return Behaviors.setup(context -> {
            if (calls.isEmpty()) {
                return Behaviors.stopped();
            }
            calls.get(0).tell(Caller.of(context.getSelf()));
            return Behaviors.receiveMessage(answer -> {
                lab.note(context.getSelf().path().name() + "=" + answer.status());
                return making(lab, calls.subList(1, calls.size()));
            });
        });
    }

    private static void noteOutput(Lab lab, Terminal tty) {
        lab.sleep(Duration.ofSeconds(30));
        lab.note(lab.output(tty).replaceAll("\\p{Cntrl}", "~"));
    }

    private static void tasks(Lab lab) {
        Semaphore pool = lab.call(lab.rootJob().createSemaphore("pool", 1, 9, Queueing.PRIORITY));
        Region region = lab.call(lab.rootJob().createRegion("region", Queueing.PRIORITY));
        for (String name : List.of("ann", "bob", "cy")) {
            lab.startTask(name, name.charAt(0), rq -> {
                boolean hasUnit =
                        rq.attempt(pool.receiveUnits(1, TimeLimit.of(PAUSE))).isOk();
                rq.receiveControl(region);
                lab.note(name + "=" + hasUnit);
                rq.sendControl();
                if (hasUnit) {
                    rq.sleep(PAUSE);
                    rq.sendUnits(pool, 1);
                }
            });
        }
        lab.join();
    }

    private static void callers(Lab lab) {
        Semaphore pool = lab.call(lab.rootJob().createSemaphore("pool", 0, 9, Queueing.FIFO));
        Region region = lab.call(lab.rootJob().createRegion("region", Queueing.FIFO));
        lab.spawn(making(lab, List.of(region.receiveControl(), pool.sendUnits(1))), "ann");
        lab.spawn(making(lab, List.of(region.acceptControl(), pool.receiveUnits(1, TimeLimit.NO_WAIT))), "bob");
        lab.spawn(making(lab, List.of(pool.receiveUnits(1, TimeLimit.of(PAUSE)))), "cy");
        lab.sleep(PAUSE);
    }

    private static void futures(Lab lab) {
        Rmx rmx = Rmx.get(lab.system());
        Region region = lab.call(lab.rootJob().createRegion("region", Queueing.FIFO));
        Semaphore pool = lab.call(lab.rootJob().createSemaphore("pool", 1, 9, Queueing.FIFO));
        for (String name : NAMES) {
            act(
                    lab,
                    name,
                    () -> rmx.ask(region.receiveControl())
                            .thenCompose(entered -> rmx.ask(pool.receiveUnits(1, TimeLimit.NO_WAIT)))
                            .handle((left, failure) -> {
                                lab.note(name + "=" + left);
                                return rmx.ask(region.sendControl());
                            }));
        }
        lab.startTask(
                "cy",
                PRIORITY,
                rq -> lab.note("cy="
                        + rq.attempt(pool.receiveUnits(1, TimeLimit.NO_WAIT)).value()));
    }

    private static void mailboxStreams(Lab lab) {
        Mailbox box = lab.call(lab.rootJob().createMailbox("box", Queueing.FIFO));
        List<Token> streamed = List.of(box, lab.rootJob());
        Source.from(streamed).runWith(RmxStreams.sink(box), lab.system());
        lab.startTask("ann", PRIORITY, rq -> rq.sendMessage(box, rq.self()));
        lab.startTask(
                "bob",
                PRIORITY,
                rq -> lab.note(
                        "bob=" + rq.attempt(box.receive(TimeLimit.NO_WAIT)).status()));
        RmxStreams.source(box)
                .runWith(
                        Sink.foreach(message -> lab.note(message.object().type().name())), lab.system());
    }

    private static void terminalLock(Lab lab) {
        TscTerminal tty =
                lab.call(TscTerminal.create(lab.rootJob(), "tty", new MemoryDevice(bytes -> {}), TscConfig.DEFAULT));
        TscConnection first = lab.call(tty.connect(lab.rootJob(), "first"));
        TscConnection second = lab.call(tty.connect(lab.rootJob(), "second"));
        lab.spawn(making(lab, List.of(first.lock(), first.print("a"), first.unlock(), first.print("b"))), "ann");
        lab.spawn(making(lab, List.of(second.print("x"), second.print("y"))), "bob");
        noteOutput(lab, tty);
    }

    private static void terminal(Lab lab, Terminal tty) {
        Connection reader = lab.call(tty.connect(lab.rootJob(), "READ"));
        Connection first = lab.call(tty.connect(lab.rootJob(), "ANN"));
        Connection second = lab.call(tty.connect(lab.rootJob(), "BOB"));
        lab.startTask("reader", PRIORITY, rq -> rq.call(reader.readLine(ByteString.fromString("?"))));
        lab.startTask(
                "typist",
                PRIORITY,
                rq -> List.of("k", "\r").forEach(keys -> rq.call(tty.type(ByteString.fromString(keys)))));
        lab.startTask("ann", PRIORITY, rq -> List.of("a", "b").forEach(text -> rq.call(first.print(text))));
        lab.spawn(making(lab, List.of(second.print("x"))), "bob");
        noteOutput(lab, tty);
    }
}
