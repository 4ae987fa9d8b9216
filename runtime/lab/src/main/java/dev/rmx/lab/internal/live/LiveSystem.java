package dev.rmx.lab.internal.live;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.javadsl.Adapter;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import dev.rmx.devices.Device;
import dev.rmx.lab.internal.sim.Stage;
import dev.rmx.lab.internal.sim.VirtualScheduler;
import dev.rmx.nucleus.internal.event.Observer;
import dev.rmx.nucleus.internal.object.Kernel;
import java.util.Map;
import java.util.function.Function;

/** An actor system with Akka's own dispatcher and mailboxes on real threads, whose clock a script drives. */
public final class LiveSystem implements AutoCloseable {
    private static final String CONFIG = """
            akka.scheduler.implementation = "dev.rmx.lab.internal.sim.VirtualScheduler"
            akka.actor.default-dispatcher.executor = "dev.rmx.lab.internal.live.CountingExecutor$Configurator"
            akka.actor.internal-dispatcher = "akka.actor.default-dispatcher"
            akka.log-dead-letters = off
            akka.coordinated-shutdown.run-by-jvm-shutdown-hook = off
            akka.coordinated-shutdown.run-by-actor-system-terminate = off
            akka.coordinated-shutdown.terminate-actor-system = off
            """;

    final akka.actor.ActorSystem classic;
    final VirtualScheduler clock;
    final CountingExecutor executor;
    final Kernel kernel;

    public LiveSystem(int threads) {
        Config config = ConfigFactory.parseString(CONFIG + "akka.actor.default-dispatcher.threads = " + threads);
        classic = akka.actor.ActorSystem.create("live", config.withFallback(ConfigFactory.load()));
        clock = (VirtualScheduler) classic.scheduler();
        executor = requireNonNull(CountingExecutor.OF_SYSTEM.remove(clock));
        kernel = Kernel.live(Adapter.toTyped(classic));
    }

    /**
     * Runs a program with time passing only as it says, and as fast as it can.
     *
     * @param onSettled is run whenever nothing else can
     */
    public <R> R run(Observer observer, Runnable onSettled, Function<Stage, R> program) {
        return new LiveStage(this, observer, onSettled).host(program);
    }

    /** Runs a program by the wall clock, with these terminals on real lines. */
    public <R> R runInRealTime(Observer observer, Map<String, Device> devices, Function<Stage, R> program) {
        return new RealTimeStage(this, observer, devices).host(program);
    }

    @Override
    public void close() {
        classic.terminate();
    }
}
