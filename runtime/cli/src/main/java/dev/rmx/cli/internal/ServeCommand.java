package dev.rmx.cli.internal;

import akka.actor.typed.ActorSystem;
import akka.actor.typed.javadsl.Behaviors;
import dev.rmx.devices.TelnetOptions;
import dev.rmx.devices.internal.os.TelnetServer;
import dev.rmx.embed.internal.LineSpec;
import java.net.InetSocketAddress;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "serve",
        description = "Gives each telnet client a terminal and a monitor of its own.",
        sortOptions = false)
final class ServeCommand extends Action {
    @Mixin
    MonitorSettings settings = new MonitorSettings();

    @Option(names = "--port", paramLabel = "N", description = "0 picks a free one (default: 2323).")
    int port = 2323;

    @Option(
            names = "--host",
            paramLabel = "HOST",
            description = "The address to bind (default: 127.0.0.1). There is no login.")
    String host = LineSpec.LOOPBACK;

    @Option(names = "--raw", description = "Passes bytes untouched, with no telnet negotiation.")
    boolean raw;

    @Option(
            names = "--max-clients",
            paramLabel = "N",
            description = "Further clients are told that no line is free (default: 2048).")
    int maxClients = 2048;

    @Override
    public Integer call() {
        require(port >= 0 && port <= 0xFFFF, "--port must be from 0 to 65535");
        require(maxClients > 0, "--max-clients must be at least 1");
        ActorSystem<Void> system = ActorSystem.create(Behaviors.empty(), "serve");
        try {
            TelnetOptions options = TelnetOptions.DEFAULT.withRaw(raw).withMaxClients(maxClients);
            announce(this, new Server(system, settings).listen(host, port, options));
            system.getWhenTerminated().toCompletableFuture().join();
        } finally {
            system.terminate();
        }
        return PASSED;
    }

    static void announce(Action command, InetSocketAddress address) {
        String where = TelnetServer.describe(address);
        if (!address.getAddress().isLoopbackAddress()) {
            command.complain("rmx: warning: there is no login, so anyone who can reach " + where + " gets a terminal");
        }
        command.out().println("listening on " + where);
        command.out().flush();
    }
}
