package dev.rmx.lab.internal.sim;

import static java.util.Objects.requireNonNull;

import akka.actor.ActorCell;
import akka.actor.InternalActorRef;
import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.Props;
import akka.actor.typed.internal.adapter.PropsAdapter;
import akka.actor.typed.javadsl.Adapter;
import akka.actor.typed.javadsl.Behaviors;
import dev.rmx.nucleus.Task;
import dev.rmx.nucleus.internal.event.Event;
import dev.rmx.nucleus.internal.object.Kernel;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One simulated run, as its program sees it. It can do more than a stage on real threads. */
public final class SimStage implements Stage {
    private final Engine engine;
    private final Runnable takeOverDefaultPool;
    private final Map<String, Boolean> sometimes = new LinkedHashMap<>(0);
    private final Set<String> bounds = new LinkedHashSet<>(0);
    private final Map<Long, SplittableRandom> randoms = new HashMap<>(0);
    private int randomSeed = -1;
    private long taskEvents;
    private boolean isOver;

    SimStage(Engine engine, Runnable takeOverDefaultPool) {
        this.engine = engine;
        this.takeOverDefaultPool = takeOverDefaultPool;
    }

    Observations end() {
        isOver = true;
        return new Observations(
                List.copyOf(engine.outOfReach), List.copyOf(bounds), sometimes, engine.inFlight.remoteOrder);
    }

    private void on(Event event) {
        if (isOver) {
            return;
        }
        if (event instanceof Event.Created) {
            engine.current.identifyAs(event.source());
        }
        engine.uses.on(event);
        taskEvents += event.source() instanceof Task ? 1 : 0;
        engine.watcher.on(event);
    }

    /** A count that rises whenever a task does anything. */
    public long taskActivity() {
        return taskEvents;
    }

    @Override
    public ActorSystem<?> system() {
        return engine.system.typed;
    }

    @Override
    public Kernel kernel() {
        return engine.system.kernel.inLockstep(engine.baton).observedBy(this::on);
    }

    @Override
    public <T> ActorRef<T> spawn(Behavior<T> behavior, String name, Props props) {
        return spawnUnder(null, behavior, name, props);
    }

    <T> ActorRef<T> spawnUnder(@Nullable Node parent, Behavior<T> behavior, String name, Props props) {
        Node actor = spawnUnder(parent, PropsAdapter.apply(() -> behavior, props, true), name);
        return Adapter.toTyped(actor.cell().self());
    }

    /** Starts an actor that only hands its messages to the experiment. */
    public <T> ActorRef<T> spawnProbe(String name, Consumer<T> collect) {
        Behavior<T> behavior = Behaviors.receiveMessage(message -> {
            collect.accept(message);
            return Behaviors.same();
        });
        ActorRef<T> probe = spawn(behavior, name, Props.empty());
        requireNonNull(engine.actors.find(Adapter.toClassic(probe))).isProbe = true;
        return probe;
    }

    /** The caller has seen what this probe got, so all that led to that leads to what the caller sends next. */
    public void readFrom(ActorRef<?> probe) {
        Node source = isInStep() ? engine.actors.find(Adapter.toClassic(probe)) : null;
        if (source != null) {
            engine.current.past = engine.current.past.with(source.past);
        }
    }

    /** @param parent null for the user guardian */
    Node spawnUnder(@Nullable Node parent, akka.actor.Props props, String name) {
        requireScript("spawn");
        ActorCell cell = parent == null ? engine.system.classic.guardian().underlying() : parent.cell();
        Node actor;
        engine.scriptIsSpawning = true;
        try {
            actor = requireNonNull(engine.actors.find(cell.actorOf(props, name)));
        } finally {
            engine.scriptIsSpawning = false;
        }
        actor.isSpawnedByScript = true;
        engine.delivery.runSoon();
        // A program may rely on a registration in this set-up. Its other messages race with what comes next.
        engine.script.past = engine.script.past.with(
                actor.past.only(letter -> letter.channel.receiver().role() == Node.Role.AKKA));
        return actor;
    }

    void requireScript(String verb) {
        if (!isInStep() || engine.current != engine.script) {
            throw new IllegalStateException(verb + " from the program itself; inside an actor, use its context");
        }
    }

    /** Sends any actor a stop, which may pass the messages that it has not handled. */
    public void stop(ActorRef<?> actor) {
        ((InternalActorRef) Adapter.toClassic(actor)).stop();
    }

    public SimMachine machine(String name) {
        return new SimMachine(engine, this, name);
    }

    public void heal() {
        requireScript("heal partitions");
        engine.network.heals().forEach(engine::takeForced);
    }

    @Override
    public void settle() {
        engine.settle();
    }

    /**
     * Runs until the condition holds, leaving the rest in flight, or else until nothing can run without time passing.
     *
     * @param readsAnything false if only the arrival of a message at one actor can make the condition true
     */
    public boolean runUntil(BooleanSupplier done, boolean readsAnything) {
        return engine.runUntil(done, readsAnything);
    }

    /** If another thread completes this future, that is the only sign that the run depends on it. If a step does, any other might have. */
    public void watchCompletion(CompletableFuture<?> awaited) {
        // Unlike whenComplete, which a future from Scala makes a step of its own.
        CompletableFuture.anyOf(awaited).whenComplete((result, failure) -> {
            if (!engine.system.interceptor.isDriving()) {
                engine.otherThreads.add(null, "", () -> {});
            } else if (!isOver) {
                engine.uses.anything();
            }
        });
    }

    /** Moves the clock of a run at rest, and runs nothing. */
    public void moveClock(long nanos) {
        engine.moveClock(nanos);
    }

    public void always(String name, BooleanSupplier holds) {
        engine.properties.always(name, holds);
    }

    public void eventually(String name, Duration within, long deadline, BooleanSupplier holds) {
        engine.properties.eventually(name, within, deadline, holds);
    }

    /** Whether some {@link #eventually} has not held yet. */
    public boolean awaitsProperty() {
        return engine.properties.deadline() != VirtualScheduler.NEVER;
    }

    @Override
    public void expectAsyncStages() {
        engine.runsAnyCode = true;
        takeOverDefaultPool.run();
    }

    @Override
    public void allowCrashes(Class<? extends Throwable> kind) {
        engine.watcher.onCrashAllowed(kind);
    }

    @Override
    public void inspect(Runnable question) {
        engine.inFlight.inspecting = true;
        try {
            question.run();
        } finally {
            engine.inFlight.inspecting = false;
        }
    }

    @Override
    public boolean advance(long limit) {
        long due = nextDue();
        if (due > limit || due == VirtualScheduler.NEVER) {
            return false;
        }
        moveTo(due);
        return true;
    }

    @Override
    public void moveTo(long nanos) {
        engine.moveClock(nanos);
        engine.settle();
    }

    @Override
    public long nanos() {
        return engine.clock.nanos();
    }

    @Override
    public long nextDue() {
        return engine.clock.nextDue();
    }

    @Override
    public List<Channel> inFlight() {
        return List.copyOf(engine.inFlight.choices);
    }

    /** When the last timer is due, or now. */
    public long lastDue() {
        return engine.clock.lastDue();
    }

    @Override
    public int choose(int bound) {
        return bound == 1 || !isInStep() ? 0 : engine.pick(engine.current, bound, false);
    }

    @Override
    public int sample(int bound, String rest) {
        bounds.add(rest);
        return engine.pick(engine.current, bound, true);
    }

    /** Each actor draws from a sequence of its own, so that reordering others does not change what it gets. */
    public long randomBits() {
        if (randomSeed < 0) {
            randomSeed = isInStep() ? engine.pick(engine.script, Integer.MAX_VALUE, false) : 0;
        }
        return randoms.computeIfAbsent(engine.current.seed, own -> new SplittableRandom(own + randomSeed))
                .nextLong();
    }

    /** Code also runs as the actors are stopped, and on other threads; neither is any part of the schedule. */
    private boolean isInStep() {
        return !isOver && engine.system.interceptor.isDriving();
    }

    @Override
    public void sometimes(String name, boolean held) {
        if (!isOver) {
            sometimes.merge(name, held, Boolean::logicalOr);
        }
    }

    @Override
    public void touch(Object resource) {
        if (isInStep()) {
            engine.uses.footprint.write(Footprint.resourceOf(resource));
        } else if (!isOver) {
            engine.otherThreads.add(null, "", () -> {});
        }
    }

    @Override
    public void touchToRead(Object resource) {
        if (isInStep()) {
            engine.uses.footprint.read(Footprint.resourceOf(resource));
        }
    }

    @Override
    public void leftUnchanged() {
        engine.uses.leftUnchanged();
    }
}
