package dev.rmx.oracle;

import akka.actor.typed.ActorSystem;
import akka.actor.typed.javadsl.Adapter;
import akka.actor.typed.javadsl.Behaviors;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import dev.rmx.lab.internal.explore.Program;
import dev.rmx.lab.internal.live.LiveSystem;
import dev.rmx.lab.internal.scenario.Run;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;

/** Actor systems on real threads: an ordinary one, and for scenarios one whose clock the script drives. */
final class RealAkka implements AutoCloseable {
    private static final String CONFIG = """
            akka.actor.default-dispatcher.executor = "dev.rmx.oracle.JitteryPool"
            akka.actor.default-dispatcher.throughput = 2
            akka.actor.internal-dispatcher = "akka.actor.default-dispatcher"
            akka.scheduler.tick-duration = 1ms
            akka.log-dead-letters = off
            """;

    private final LiveSystem scripted = new LiveSystem(4);
    private final AtomicBoolean hasLostReceptionist = new AtomicBoolean();
    private ActorSystem<?> system = start();
    private long runs;

    private ActorSystem<?> start() {
        Config config = ConfigFactory.parseString(CONFIG)
                .withFallback(UrgentFirst.CONFIG)
                .withFallback(ConfigFactory.load());
        ActorSystem<?> started = Adapter.toTyped(akka.actor.ActorSystem.create("real", config));
        hasLostReceptionist.set(false);
        Adapter.<Boolean>spawnAnonymous(started.classicSystem(), Behaviors.setup(context -> {
            context.watchWith(started.receptionist(), true);
            return Behaviors.receiveMessage(isLost -> {
                hasLostReceptionist.set(isLost);
                return Behaviors.stopped();
            });
        }));
        return started;
    }

    /** Runs share a system until one ends its receptionist, as an actor does that both registers and subscribes. */
    ActorSystem<?> systemForNextRun() {
        if (hasLostReceptionist.get()) {
            terminate();
            system = start();
        }
        return system;
    }

    long nextRun() {
        return ++runs;
    }

    /** Returns once the dispatcher has had nothing to do for this long. */
    void awaitQuiet(Duration quiet) {
        long finished;
        do {
            finished = JitteryPool.FINISHED.get();
            LockSupport.parkNanos(Math.max(quiet.toNanos(), 200_000));
        } while (finished != JitteryPool.SUBMITTED.get());
    }

    String outcomeOf(Program scenario) {
        return scripted.run(event -> JitteryPool.jitter(), () -> {}, stage -> scenario.run(stage, Run.Narrator.SILENT))
                .outcome();
    }

    @Override
    public void close() {
        terminate();
        scripted.close();
    }

    private void terminate() {
        system.terminate();
        system.getWhenTerminated().toCompletableFuture().join();
    }
}
