package dev.rmx.embed;

import static java.util.Objects.requireNonNull;

import akka.actor.ClassicActorSystemProvider;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Extension;
import akka.actor.typed.ExtensionId;
import akka.actor.typed.javadsl.Adapter;
import dev.rmx.embed.internal.Asker;
import dev.rmx.embed.internal.Gateway;
import dev.rmx.embed.internal.NamedClient;
import dev.rmx.embed.internal.NucleusExtension;
import dev.rmx.embed.internal.Section;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.Region;
import dev.rmx.nucleus.RmxException;
import dev.rmx.nucleus.Semaphore;
import dev.rmx.nucleus.Snapshot;
import dev.rmx.nucleus.Task;
import dev.rmx.nucleus.TaskBody;
import dev.rmx.nucleus.TimeLimit;
import dev.rmx.terminal.Terminal;
import java.util.concurrent.CompletionStage;
import java.util.function.Supplier;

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

    private final NucleusExtension extension;

    private Rmx(NucleusExtension extension) {
        this.extension = extension;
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
        return extension.nucleus().root();
    }

    /**
     * Makes any call. The stage fails with {@link RmxException} if the call does. Cancelling it withdraws a wait, and
     * gives back a message, units or region that were granted meanwhile. A region entered this way is held until
     * anyone's {@code ask(region.sendControl())}, and for good if the chain breaks first: prefer {@link #withRegion}.
     */
    public <R> CompletionStage<R> ask(Call<R> call) {
        return gateway().ask(call);
    }

    /**
     * Enters the region, runs the body, and leaves however the body's stage ends. Cancelling the result, or timing it out,
     * withdraws the wait; once the body runs, the hold lasts until the body's own stage ends. Each use is a holder of its
     * own, so one inside another on the same region waits for itself.
     *
     * @param limit on the wait alone; running out fails the result with {@code E$TIME}
     * @return the body's result, once the region has been left
     */
    public <R> CompletionStage<R> withRegion(
            Region region, TimeLimit limit, Supplier<? extends CompletionStage<R>> body) {
        Asker holder = gateway().as("withRegion");
        return Section.run(holder, region.receiveControl(limit), holder, region.sendControl(), body);
    }

    /** Like {@link #withRegion}, for units of a semaphore. */
    public <R> CompletionStage<R> withUnits(
            Semaphore semaphore, int units, TimeLimit limit, Supplier<? extends CompletionStage<R>> body) {
        Asker holder = gateway().as("withUnits");
        return Section.run(holder, semaphore.receiveUnits(units, limit), holder, semaphore.sendUnits(units), body);
    }

    /** A new holder, which snapshots and deadlock reports show by this name. */
    public Client client(String name) {
        return new Client(gateway(), requireNonNull(name, "name"));
    }

    /** Starts a straight-line task in the root job. */
    public CompletionStage<Task> createTask(String name, int priority, TaskBody body) {
        return ask(rootJob().createTask(name, priority, body));
    }

    /** A terminal declared under {@code rmx.terminals}, once it is ready. */
    public CompletionStage<Terminal> terminal(String name) {
        return extension.nucleus().terminal(requireNonNull(name, "name"));
    }

    /** Every object, its queue, and who waits for whom. With {@code rmx-cluster}, it covers every member. */
    public CompletionStage<Snapshot> snapshot() {
        return extension.snapshot();
    }

    private Gateway gateway() {
        return extension.nucleus().gateway();
    }

    /**
     * One named holder, for code that is no actor. Any thread may use it. Like an actor, it can leave only the regions that
     * it entered, and entering one that it holds gives {@code E$CONTEXT}.
     */
    public static final class Client implements AutoCloseable {
        private final Gateway gateway;
        private final NamedClient holder;

        private Client(Gateway gateway, String name) {
            this.gateway = gateway;
            this.holder = new NamedClient(gateway, name);
        }

        public String name() {
            return holder.name();
        }

        /** As {@link Rmx#ask}. */
        public <R> CompletionStage<R> ask(Call<R> call) {
            return holder.ask(call);
        }

        /** As {@link Rmx#withRegion}. */
        public <R> CompletionStage<R> withRegion(
                Region region, TimeLimit limit, Supplier<? extends CompletionStage<R>> body) {
            return Section.run(holder, region.receiveControl(limit), holder, region.sendControl(), body);
        }

        /** As {@link Rmx#withUnits}. The units go back when the body ends, even if the client has been closed. */
        public <R> CompletionStage<R> withUnits(
                Semaphore semaphore, int units, TimeLimit limit, Supplier<? extends CompletionStage<R>> body) {
            return Section.run(
                    holder, semaphore.receiveUnits(units, limit), gateway.as(name()), semaphore.sendUnits(units), body);
        }

        /**
         * Ends its waits with {@code E$FLUSHING} and leaves its regions, even one whose body still runs. Later calls give
         * {@code E$CONTEXT}.
         */
        @Override
        public void close() {
            holder.close();
        }
    }
}
