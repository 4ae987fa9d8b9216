package dev.rmx.embed.internal;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.Props;
import com.typesafe.config.ConfigException;
import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.RmxException;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.internal.job.RootJob;
import dev.rmx.nucleus.internal.object.Kernel;
import dev.rmx.terminal.Terminal;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A running Nucleus, with the terminals that its configuration declares. */
public record Nucleus(Job root, Gateway gateway, Map<String, CompletableFuture<Terminal>> terminals) {
    /** Starts a top-level actor. */
    public interface Spawner {
        <T> ActorRef<T> spawn(Behavior<T> behavior, String name, Props props);
    }

    private static final Logger LOG = LoggerFactory.getLogger("dev.rmx");

    public static Nucleus start(ActorSystem<?> system, Kernel kernel, Spawner spawner) {
        // Read first, so that a bad setting starts nothing.
        List<DeclaredTerminal> declared =
                DeclaredTerminal.readAll(system.settings().config());
        Job root = RootJob.start(kernel, behavior -> spawner.spawn(behavior, "rmx", Kernel.PROPS));
        Gateway gateway = new Gateway(system, root);
        Map<String, CompletableFuture<Terminal>> terminals = new TreeMap<>();
        for (DeclaredTerminal each : declared) {
            LineSpec line = kernel.lockstep() ? LineSpec.MEMORY : each.line();
            CompletableFuture<Terminal> terminal = line.open(system)
                    .thenCompose(device -> gateway.ask(each.factory().create(root, each.name(), device)))
                    .handle((made, failure) -> {
                        if (failure != null) {
                            Throwable cause = Objects.requireNonNullElse(failure.getCause(), failure);
                            ConfigException bad = new ConfigException.BadValue(
                                    each.path(), String.valueOf(cause.getMessage()), cause);
                            LOG.error(bad.getMessage());
                            throw bad;
                        }
                        return made;
                    });
            terminals.put(each.name(), terminal);
        }
        return new Nucleus(root, gateway, terminals);
    }

    public CompletionStage<Terminal> terminal(String name) {
        CompletableFuture<Terminal> terminal = terminals.get(name);
        String problem = "find the terminal " + name + ": rmx.terminals declares "
                + (terminals.isEmpty() ? "none" : "only " + terminals.keySet());
        return terminal != null
                ? terminal.copy()
                : CompletableFuture.failedFuture(new RmxException(Status.EXIST, problem));
    }
}
