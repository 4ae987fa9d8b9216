package dev.rmx.lab.internal.sim;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.Props;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import dev.rmx.nucleus.internal.event.Event;
import dev.rmx.nucleus.internal.event.Observer;
import dev.rmx.nucleus.internal.live.DeadLetterResponder;
import dev.rmx.nucleus.internal.object.Kernel;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import org.slf4j.LoggerFactory;

/** An actor system that runs one schedule after another. It is slow to start, so keep it; one thread uses it at a time. */
public final class Simulation implements AutoCloseable {
    /**
     * @param earlyTimeouts whether time may jump to the next timer while work is in flight
     * @param skipsBookkeeping whether {@link Bookkeeping} is delivered at once, and not searched
     * @param causalOrder whether, within a machine, no message is overtaken by one that it was sent before and led to
     */
    public record Rules(
            int maxSteps,
            boolean earlyTimeouts,
            boolean skipsBookkeeping,
            FaultBudget faults,
            boolean causalOrder,
            boolean failsOnDeadLetters,
            boolean failsOnUnhandled) {
        public static final Rules DEFAULT = new Rules(2_000_000, false, true);

        public Rules(int maxSteps, boolean earlyTimeouts, boolean skipsBookkeeping) {
            this(maxSteps, earlyTimeouts, skipsBookkeeping, FaultBudget.NONE, false, false, false);
        }

        public Rules withMaxSteps(int value) {
            return new Rules(
                    value, earlyTimeouts, skipsBookkeeping, faults, causalOrder, failsOnDeadLetters, failsOnUnhandled);
        }

        public Rules withEarlyTimeouts(boolean value) {
            return new Rules(
                    maxSteps, value, skipsBookkeeping, faults, causalOrder, failsOnDeadLetters, failsOnUnhandled);
        }

        public Rules withFaults(FaultBudget value) {
            return new Rules(
                    maxSteps,
                    earlyTimeouts,
                    skipsBookkeeping,
                    value,
                    causalOrder,
                    failsOnDeadLetters,
                    failsOnUnhandled);
        }

        public Rules withCausalOrder(boolean value) {
            return new Rules(
                    maxSteps, earlyTimeouts, skipsBookkeeping, faults, value, failsOnDeadLetters, failsOnUnhandled);
        }

        public Rules withFailsOnDeadLetters(boolean value) {
            return new Rules(maxSteps, earlyTimeouts, skipsBookkeeping, faults, causalOrder, value, failsOnUnhandled);
        }

        public Rules withFailsOnUnhandled(boolean value) {
            return new Rules(maxSteps, earlyTimeouts, skipsBookkeeping, faults, causalOrder, failsOnDeadLetters, value);
        }
    }

    private static final String CONFIG = """
            akka.scheduler.implementation = "dev.rmx.lab.internal.sim.VirtualScheduler"
            akka.actor.default-dispatcher.type = "dev.rmx.lab.internal.sim.SimDispatcher$Configurator"
            akka.actor.internal-dispatcher = "akka.actor.default-dispatcher"
            akka.actor.default-blocking-io-dispatcher.type = "dev.rmx.lab.internal.sim.SimDispatcher$Configurator"
            akka.actor.provider = local
            akka.log-dead-letters = off
            rmx.internal.simulated = on
            akka.coordinated-shutdown.run-by-jvm-shutdown-hook = off
            akka.coordinated-shutdown.run-by-actor-system-terminate = off
            akka.coordinated-shutdown.terminate-actor-system = off
            """;

    private final ActorSystem<Consumer<ActorContext<?>>> system;
    private final VirtualScheduler clock;
    private final SimDispatcher dispatcher;
    private final Kernel kernel;
    private Observations observations = Observations.NONE;

    public Simulation() {
        this(ConfigFactory.load());
    }

    public Simulation(Config config) {
        // SLF4J complains on standard error if two threads race to start it.
        LoggerFactory.getILoggerFactory();
        Behavior<Consumer<ActorContext<?>>> host = Behaviors.receive((context, order) -> {
            order.accept(context);
            return Behaviors.same();
        });
        system = ActorSystem.create(
                host, "simulation", ConfigFactory.parseString(CONFIG).withFallback(config));
        clock = (VirtualScheduler) system.classicSystem().scheduler();
        dispatcher = (SimDispatcher) system.classicSystem().dispatcher();
        DeadLetterResponder.install(system);
        kernel = Kernel.live(system).inLockstep();
    }

    /** Runs one schedule of a program, and stops all its actors afterwards. */
    public <R> R run(Rules rules, Strategy strategy, Watcher watcher, Function<Stage, R> program) {
        Engine engine = new Engine(dispatcher, clock, strategy, watcher, rules);
        SimStage stage = new SimStage(engine);
        clock.reset();
        clock.onUse = engine::usedTimer;
        dispatcher.begin(engine, ((akka.actor.ExtendedActorSystem) system.classicSystem()).guardian());
        try {
            return program.apply(stage);
        } finally {
            stage.over = true;
            observations = new Observations(List.of(), List.copyOf(stage.bounds), stage.sometimes, null);
            dispatcher.beginEnding();
            engine.releaseStops();
            system.tell(context -> stage.roots.forEach(context::stop));
            dispatcher.end();
        }
    }

    /** Of the last run. */
    public Observations observations() {
        return observations;
    }

    public ActorSystem<?> system() {
        return system;
    }

    @Override
    public void close() {
        system.terminate();
    }

    private final class SimStage implements Stage, Observer {
        private final Engine engine;
        private final List<ActorRef<?>> roots = new ArrayList<>();
        private final java.util.Map<String, Boolean> sometimes = new java.util.LinkedHashMap<>();
        private final java.util.Set<String> bounds = new java.util.LinkedHashSet<>();
        private boolean over;

        SimStage(Engine engine) {
            this.engine = engine;
        }

        @Override
        public void on(Event event) {
            if (!over) {
                if (event instanceof Event.Created) {
                    engine.current.identifyAs(event.source());
                }
                engine.watcher().on(event);
            }
        }

        @Override
        public ActorSystem<?> system() {
            return system;
        }

        @Override
        public Kernel kernel() {
            return kernel.observedBy(this);
        }

        @Override
        public <T> ActorRef<T> spawn(Behavior<T> behavior, String name, Props props) {
            CompletableFuture<ActorRef<T>> spawned = new CompletableFuture<>();
            system.tell(context -> {
                try {
                    spawned.complete(context.spawn(behavior, name, props));
                } catch (RuntimeException refused) {
                    spawned.completeExceptionally(refused);
                }
            });
            dispatcher.drain();
            if (!spawned.isDone()) {
                throw new IllegalStateException("spawn from the program itself; inside an actor, use its context");
            }
            roots.add(spawned.join());
            return spawned.join();
        }

        @Override
        public void settle() {
            engine.settle();
        }

        @Override
        public void expectAsyncStages() {
            dispatcher.awaitAsyncStages();
        }

        @Override
        public void allowCrashes(Class<? extends Throwable> kind) {
            engine.watcher().onCrashAllowed(kind);
        }

        @Override
        public void inspect(Runnable question) {
            engine.inspecting = true;
            try {
                question.run();
            } finally {
                engine.inspecting = false;
            }
        }

        @Override
        public boolean advance(long limit) {
            long due = clock.nextDue();
            if (due > limit || due == VirtualScheduler.NEVER) {
                return false;
            }
            moveTo(due);
            return true;
        }

        @Override
        public void moveTo(long nanos) {
            clock.moveTo(nanos);
            engine.settle();
        }

        @Override
        public long nanos() {
            return clock.nanos();
        }

        @Override
        public int choose(int bound) {
            return engine.pick(bound, false);
        }

        @Override
        public int sample(int bound, String rest) {
            bounds.add(rest);
            return engine.pick(bound, true);
        }

        @Override
        public void sometimes(String name, boolean held) {
            sometimes.merge(name, held, Boolean::logicalOr);
        }

        @Override
        public void touchToRead(Object resource) {
            engine.touch(resource);
        }

        @Override
        public void touch(Object resource) {
            engine.touch(resource);
        }
    }
}
