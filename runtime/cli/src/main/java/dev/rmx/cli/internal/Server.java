package dev.rmx.cli.internal;

import akka.Done;
import akka.actor.CoordinatedShutdown;
import akka.actor.typed.ActorSystem;
import akka.japi.Pair;
import akka.stream.KillSwitches;
import akka.stream.UniqueKillSwitch;
import akka.stream.javadsl.Keep;
import akka.stream.javadsl.Sink;
import dev.rmx.devices.Device;
import dev.rmx.devices.TelnetOptions;
import dev.rmx.embed.Devices;
import dev.rmx.embed.Rmx;
import java.net.InetSocketAddress;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;

/** Starts a session for each telnet client, and knows them all for {@code wall}. */
public final class Server {
    private final ActorSystem<?> system;
    private final Rmx rmx;
    private final MonitorSettings settings;
    private final Set<BackgroundPrinter> everyone = ConcurrentHashMap.newKeySet();

    /** Numbers are used again, since a Handler's must fit its mailboxes' names. */
    private final Queue<Integer> freeNumbers = new ConcurrentLinkedQueue<>();

    private final AtomicInteger numbers = new AtomicInteger();

    public Server(ActorSystem<?> system, MonitorSettings settings) {
        this.system = system;
        this.rmx = Rmx.get(system);
        this.settings = settings;
    }

    /** Takes clients until the system begins to shut down. */
    public InetSocketAddress listen(String host, int port, TelnetOptions options) {
        Pair<CompletionStage<InetSocketAddress>, UniqueKillSwitch> running = Devices.telnetServer(
                        system, host, port, options.withControlHAsRubout(settings.takesControlHAsRubout()))
                .viaMat(KillSwitches.single(), Keep.both())
                .to(Sink.foreach(this::accept))
                .run(system);
        CoordinatedShutdown.get(system).addTask(CoordinatedShutdown.PhaseServiceUnbind(), "telnet", () -> {
            running.second().shutdown();
            return CompletableFuture.completedFuture(Done.done());
        });
        return running.first().toCompletableFuture().join();
    }

    private void accept(Device client) {
        int number = Objects.requireNonNullElseGet(freeNumbers.poll(), numbers::incrementAndGet);
        new MonitorSession(rmx, settings, number, client, everyone).start().whenComplete((ended, failure) -> {
            client.close();
            freeNumbers.add(number);
        });
    }
}
