package dev.rmx.oracle;

import akka.actor.typed.ActorSystem;
import akka.actor.typed.javadsl.Adapter;
import com.typesafe.config.ConfigFactory;
import dev.rmx.lab.internal.explore.Program;
import dev.rmx.lab.internal.live.LiveSystem;
import dev.rmx.lab.internal.scenario.Run;
import java.time.Duration;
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

    private final ActorSystem<?> system = Adapter.toTyped(akka.actor.ActorSystem.create(
            "real",
            ConfigFactory.parseString(CONFIG).withFallback(UrgentFirst.CONFIG).withFallback(ConfigFactory.load())));

    private final LiveSystem scripted = new LiveSystem(4);
    private long runs;

    ActorSystem<?> system() {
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
        system.terminate();
        system.getWhenTerminated().toCompletableFuture().join();
        scripted.close();
    }
}
