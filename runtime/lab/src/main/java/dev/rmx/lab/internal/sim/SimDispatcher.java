package dev.rmx.lab.internal.sim;

import static java.util.Objects.requireNonNull;

import akka.actor.ActorCell;
import akka.actor.ActorRefWithCell;
import akka.dispatch.Dispatcher;
import akka.dispatch.DispatcherPrerequisites;
import akka.dispatch.Envelope;
import akka.dispatch.Mailbox;
import akka.dispatch.MessageDispatcher;
import akka.dispatch.MessageDispatcherConfigurator;
import akka.dispatch.TaskInvocation;
import akka.dispatch.sysmsg.Failed;
import akka.dispatch.sysmsg.SystemMessage;
import com.typesafe.config.Config;
import dev.rmx.nucleus.Request;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;
import scala.concurrent.duration.FiniteDuration;

/**
 * The dispatcher of a simulated actor system. It hands the messages of a run's actors to the {@link Engine}, and runs
 * all else (Akka's own actors, creation, death watch) at once on the driving thread. A mailbox type would not do: it
 * sees neither stops nor failures.
 */
public final class SimDispatcher extends Dispatcher {
    /** Akka makes the dispatcher through this. */
    public static final class Configurator extends MessageDispatcherConfigurator {
        private final SimDispatcher dispatcher;

        public Configurator(Config config, DispatcherPrerequisites prerequisites) {
            super(config, prerequisites);
            VirtualScheduler clock = (VirtualScheduler) prerequisites.scheduler();
            if (clock.dispatcher == null) {
                clock.dispatcher = new SimDispatcher(this, config.getString("id"));
            }
            dispatcher = clock.dispatcher;
        }

        @Override
        public MessageDispatcher dispatcher() {
            return dispatcher;
        }
    }

    private record Ready(Runnable work, @Nullable Node origin) {}

    /** What another thread asked for. Threads race, so the requests of one step are put in order by {@code key}. */
    private record Late(Runnable action, boolean awaited, boolean isOwnSender, String key) {}

    private final ArrayDeque<Ready> ready = new ArrayDeque<>();
    private final Queue<Late> foreign = new ConcurrentLinkedQueue<>();
    private final AsyncStages stages = new AsyncStages();
    private final CrashLog crashLog = new CrashLog();
    private SeededThreadRandom threadRandom = new SeededThreadRandom();
    private boolean awaitsStages;
    private volatile @Nullable Thread driver;
    private @Nullable Engine engine;
    private @Nullable Object host;
    private @Nullable Node stepOwner;
    private boolean draining;
    private boolean ending;

    private SimDispatcher(Configurator configurator, String id) {
        super(configurator, id, 1, FiniteDuration.Zero(), configurator.configureExecutor(), FiniteDuration.Zero());
    }

    /** The children of {@code parent}, and theirs, are now the run's actors. */
    void begin(Engine run, akka.actor.ActorRef parent) {
        driver = Thread.currentThread();
        engine = run;
        host = ((ActorRefWithCell) parent).underlying();
        ending = false;
    }

    /** Readies this run for anyone's actors: each step has {@link SeededThreadRandom}, and waits for the {@link AsyncStages} that it starts. */
    void awaitAsyncStages() {
        awaitsStages = true;
        threadRandom = new SeededThreadRandom();
        stages.begin();
    }

    /** Takes in what other threads have sent, as messages from a sender of their own. */
    void admitLate() {
        if (awaitsStages) {
            stages.await();
        }
        if (foreign.isEmpty()) {
            return;
        }
        List<Late> all = new ArrayList<>();
        for (Late late = foreign.poll(); late != null; late = foreign.poll()) {
            all.add(late);
        }
        all.sort(Comparator.comparing(Late::key));
        Engine run = requireNonNull(engine);
        Node before = run.current;
        Node shared = run.newSender("future");
        for (Late late : all) {
            if (!late.awaited() && !ending) {
                run.watcher().onForeignThread();
            }
            run.current = late.isOwnSender() ? run.newSender("future") : shared;
            late.action().run();
        }
        run.current = before;
        drain();
    }

    /** From now on the run's messages are dropped, and its stops go at once. */
    void beginEnding() {
        ending = true;
        draining = false;
    }

    void end() {
        drain();
        admitLate();
        stages.end();
        awaitsStages = false;
        engine = null;
        driver = null;
    }

    /** The actor whose step this is, which may have set others running. */
    Node stepOwner(Node otherwise) {
        return stepOwner == null ? otherwise : stepOwner;
    }

    @Override
    public void register(ActorCell cell) {
        super.register(cell);
        if (engine != null && !isForeign() && cell.parent() instanceof ActorRefWithCell parent) {
            Node parentNode = engine.nodeOf(parent.underlying());
            if (parentNode != null || parent.underlying() == host) {
                engine.adopt(cell, parentNode);
            }
        }
    }

    @Override
    public void dispatch(ActorCell receiver, Envelope envelope) {
        if (isForeign()) {
            // Each piped result is a callback of its own; other messages may be one callback's, and keep their order.
            boolean piped = envelope.message() instanceof akka.actor.WrappedMessage;
            Object content = envelope.message() instanceof akka.actor.WrappedMessage wrapped ? wrapped.message() : "";
            String key =
                    receiver.self().path().toStringWithoutAddress() + " " + Throwables.stable(String.valueOf(content));
            foreign.add(new Late(() -> dispatch(receiver, envelope), stages.isAwaited(), piped, key));
            return;
        }
        Node node = engine == null ? null : engine.nodeOf(receiver);
        if (engine == null || node == null) {
            if (engine != null
                    && envelope.message() instanceof akka.actor.AllDeadLetters dead
                    && !(dead.message() instanceof Request)) {
                engine.touch(Engine.LATE_REPLY);
            }
            super.dispatch(receiver, envelope);
        } else if (!ending) {
            engine.post(node, envelope);
        }
    }

    @Override
    public void systemDispatch(ActorCell receiver, SystemMessage message) {
        if (isForeign()) {
            defer(() -> systemDispatch(receiver, message));
            return;
        }
        if (engine != null && !ending) {
            if (message instanceof Failed failed) {
                engine.crashed(failed);
                if (receiver == host) {
                    // The host would do just this, but log a stack trace in each of thousands of schedules.
                    crashLog.add(failed.cause());
                    ((akka.actor.InternalActorRef) failed.child()).stop();
                    return;
                }
            }
            Node node = engine.nodeOf(receiver);
            if (node != null && engine.intercept(node, message)) {
                return;
            }
        }
        super.systemDispatch(receiver, message);
    }

    @Override
    public void executeTask(TaskInvocation task) {
        if (isForeign()) {
            defer(() -> executeTask(task));
        } else if (engine == null) {
            run(task, null);
        } else if (!ending) {
            engine.postCallback(task);
        }
    }

    @Override
    public boolean registerForExecution(Mailbox mailbox, boolean hasMessages, boolean hasSystemMessages) {
        if (!mailbox.canBeScheduledForExecution(hasMessages, hasSystemMessages) || !mailbox.setAsScheduled()) {
            return false;
        }
        if (isForeign()) {
            defer(() -> run(mailbox, null));
        } else {
            Node node = engine == null ? null : engine.nodeOf(mailbox.actor());
            Runnable work =
                    awaitsStages && node != null && node.isPlain() ? () -> threadRandom.run(node, mailbox) : mailbox;
            run(work, node != null || engine == null ? node : engine.current);
        }
        return true;
    }

    void release(ActorCell receiver, Envelope envelope) {
        stepOwner = requireNonNull(engine).current;
        super.dispatch(receiver, envelope);
    }

    void release(ActorCell receiver, SystemMessage message) {
        stepOwner = requireNonNull(engine).current;
        super.systemDispatch(receiver, message);
    }

    private void run(Runnable work, @Nullable Node origin) {
        ready.add(new Ready(work, origin));
        if (engine == null) {
            // Start-up and shut-down block on actors, so outside a run nothing may be left waiting.
            drain();
        }
    }

    void drain() {
        if (draining) {
            return;
        }
        draining = true;

        Engine run = engine;
        Node before = run == null ? null : run.current;
        for (Ready next = ready.poll(); next != null; next = ready.poll()) {
            if (run != null && next.origin() != null) {
                run.current = next.origin();
            }
            next.work().run();
        }
        if (run != null && before != null) {
            run.current = before;
        }
        draining = false;
    }

    /** A task's body has a thread, but runs only while the driver waits for it. */
    private boolean isForeign() {
        Thread thread = Thread.currentThread();
        Thread owner = driver;
        return owner != null && thread != owner && !thread.getName().startsWith("rmx-task-");
    }

    private void defer(Runnable action) {

        foreign.add(new Late(action, stages.isAwaited(), false, ""));
    }
}
