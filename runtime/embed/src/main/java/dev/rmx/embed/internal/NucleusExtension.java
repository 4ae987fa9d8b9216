package dev.rmx.embed.internal;

import static java.util.Objects.requireNonNull;

import akka.Done;
import akka.actor.CoordinatedShutdown;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Extension;
import akka.actor.typed.ExtensionId;
import akka.actor.typed.javadsl.Adapter;
import dev.rmx.devices.Device;
import dev.rmx.embed.internal.library.LibraryCheck;
import dev.rmx.nucleus.ObjectState;
import dev.rmx.nucleus.Snapshot;
import dev.rmx.nucleus.internal.object.Kernel;
import dev.rmx.terminal.Terminal;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Keeps an actor system's Nucleus. In a simulation each schedule has its own, which the simulation puts here. */
public final class NucleusExtension implements Extension {
    private static final ExtensionId<NucleusExtension> ID = new ExtensionId<>() {
        @Override
        public NucleusExtension createExtension(ActorSystem<?> system) {
            return new NucleusExtension(system);
        }
    };

    private volatile @Nullable Nucleus nucleus;
    private volatile @Nullable Supplier<CompletionStage<Snapshot>> clusterSnapshots;

    private NucleusExtension(ActorSystem<?> system) {
        checkLibrary(NucleusExtension.class);
        if (!system.settings().config().getBoolean("rmx.internal.simulated")) {
            Duration flushTimeout = system.settings().config().getDuration("rmx.shutdown-flush-timeout");
            Nucleus live = Nucleus.start(system, Kernel.live(system), system::systemActorOf);
            nucleus = live;
            CoordinatedShutdown.get(system)
                    .addTask(
                            CoordinatedShutdown.PhaseBeforeActorSystemTerminate(),
                            "rmx",
                            () -> shutDown(system, live, flushTimeout));
        }
    }

    public static NucleusExtension get(ActorSystem<?> system) {
        return ID.apply(system);
    }

    /** Fails unless the Akka on the class path has all that this class's artifact uses, and all that the Nucleus does. */
    public static void checkLibrary(Class<?> user) {
        LibraryCheck.require(Device.class, Kernel.class, NucleusExtension.class, user);
    }

    public Nucleus nucleus() {
        return requireNonNull(nucleus, "no schedule is running");
    }

    /** Of the whole cluster, if this system is a member of one. */
    public CompletionStage<Snapshot> snapshot() {
        Supplier<CompletionStage<Snapshot>> ofCluster = clusterSnapshots;
        return ofCluster != null
                ? ofCluster.get()
                : nucleus().gateway().ask(nucleus().root().snapshot());
    }

    public void takeSnapshotsWith(Supplier<CompletionStage<Snapshot>> ofCluster) {
        clusterSnapshots = ofCluster;
    }

    public void use(Nucleus ofOneSchedule) {
        nucleus = ofOneSchedule;
    }

    private static CompletionStage<Done> shutDown(ActorSystem<?> system, Nucleus live, Duration flushTimeout) {
        Gateway gateway = live.gateway();
        return gateway.ask(live.root().snapshot())
                .thenCompose(snapshot -> CompletableFuture.allOf(snapshot.objects().stream()
                        .map(ObjectState::token)
                        .filter(Terminal.class::isInstance)
                        .map(terminal -> gateway.ask(((Terminal) terminal).drain()))
                        .toArray(CompletableFuture<?>[]::new)))
                .orTimeout(flushTimeout.toNanos(), TimeUnit.NANOSECONDS)
                .handle((flushed, stuck) -> {
                    system.classicSystem().stop(Adapter.toClassic(live.root().ref()));
                    return Done.done();
                })
                .thenCompose(stopping -> gateway.whenClosed());
    }
}
