package dev.rmx.embed;

import akka.actor.ClassicActorSystemProvider;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Extension;
import akka.actor.typed.ExtensionId;
import akka.actor.typed.javadsl.Adapter;
import dev.rmx.embed.internal.NucleusExtension;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.RmxException;
import dev.rmx.nucleus.Snapshot;
import dev.rmx.nucleus.Task;
import dev.rmx.nucleus.TaskBody;
import dev.rmx.terminal.Terminal;
import java.util.concurrent.CompletionStage;

/**
 * The Nucleus of one actor system. It starts on first use, changes none of the system's settings, and stops with
 * coordinated shutdown, which flushes accepted output and answers every pending request.
 */
public final class Rmx implements Extension {
    private static final ExtensionId<Rmx> ID = new ExtensionId<>() {
        @Override
        public Rmx createExtension(ActorSystem<?> system) {
            return new Rmx(NucleusExtension.get(system));
        }
    };

    private final NucleusExtension host;

    private Rmx(NucleusExtension host) {
        this.host = host;
    }

    /**
     * The extension of a typed or classic system.
     *
     * @throws com.typesafe.config.ConfigException if a setting under {@code rmx} is bad; it names the key
     */
    public static Rmx get(ClassicActorSystemProvider system) {
        return ID.apply(Adapter.toTyped(system.classicSystem()));
    }

    public Job rootJob() {
        return host.nucleus().root();
    }

    /**
     * Makes any call. The stage fails with {@link RmxException} if the call does. Cancelling it withdraws a wait, and
     * gives back a message, units or region that were granted meanwhile. A region entered this way is held until
     * {@code ask(region.sendControl())}, from any thread.
     */
    public <R> CompletionStage<R> ask(Call<R> call) {
        return host.nucleus().gateway().ask(call);
    }

    /** Starts a straight-line task in the root job. */
    public CompletionStage<Task> createTask(String name, int priority, TaskBody body) {
        return ask(rootJob().createTask(name, priority, body));
    }

    /** A terminal declared under {@code rmx.terminals}, once it is ready. */
    public CompletionStage<Terminal> terminal(String name) {
        return host.nucleus().terminal(name);
    }

    /** Every object, its queue, and who waits for whom. */
    public CompletionStage<Snapshot> snapshot() {
        return ask(rootJob().snapshot());
    }
}
