package dev.rmx.cli.internal;

import akka.actor.typed.ActorSystem;
import dev.rmx.devices.internal.os.StreamDevice;
import dev.rmx.devices.internal.os.TelnetListener;
import dev.rmx.embed.Rmx;
import dev.rmx.embed.internal.Driver;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;

/** Starts a session for each telnet client, and knows them all for {@code wall}. */
public final class Server {
    private final ActorSystem<?> system;
    private final Rmx rmx;
    private final Driver driver;
    private final Set<Announcer> walls = ConcurrentHashMap.newKeySet();

    /** Numbers are used again, since a Handler's must fit its mailboxes' names. */
    private final Queue<Integer> freeNumbers = new ConcurrentLinkedQueue<>();

    private final AtomicInteger numbers = new AtomicInteger();

    public Server(ActorSystem<?> system, Driver driver) {
        this.system = system;
        this.rmx = Rmx.get(system);
        this.driver = driver;
    }

    public TelnetListener listen(String host, int port, boolean raw, int mostClients) {
        return TelnetListener.bind(system, host, port, raw, mostClients, this::accept)
                .toCompletableFuture()
                .join();
    }

    private void accept(StreamDevice client) {
        int number = Objects.requireNonNullElseGet(freeNumbers.poll(), numbers::incrementAndGet);
        new Session(rmx, driver, number, client, walls).start().whenComplete((ended, failure) -> {
            client.close();
            freeNumbers.add(number);
        });
    }
}
