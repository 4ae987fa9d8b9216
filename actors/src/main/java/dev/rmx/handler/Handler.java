package dev.rmx.handler;

import static java.util.Objects.requireNonNull;

import akka.Done;
import akka.actor.typed.ActorRef;
import dev.rmx.devices.Device;
import dev.rmx.handler.internal.ConnectionActor;
import dev.rmx.handler.internal.HandlerParts;
import dev.rmx.handler.internal.InstallHandler;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Command;
import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.Mailbox;
import dev.rmx.terminal.Connection;
import dev.rmx.terminal.Terminal;
import dev.rmx.terminal.internal.RemoteConnection;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A running Terminal Handler. Tasks need not hold this token: they look its mailboxes up in the root job. */
public final class Handler implements Terminal {
    private final ActorRef<Command> ref;
    private final String name;
    private final Job ownJob;
    private final @Nullable Mailbox input;
    private final Mailbox output;

    /** Null in a token that has been to another member of a cluster. */
    private final @Nullable HandlerParts parts;

    private Handler(ActorRef<Command> ref, String name, HandlerParts parts) {
        this(ref, name, parts.job(), parts.input(), parts.output(), parts);
    }

    /** The cluster's wire format calls this too, by reflection. */
    private Handler(
            ActorRef<Command> ref,
            String name,
            Job ownJob,
            @Nullable Mailbox input,
            Mailbox output,
            @Nullable HandlerParts parts) {
        this.ref = ref;
        this.name = name;
        this.ownJob = ownJob;
        this.input = input;
        this.output = output;
        this.parts = parts;
    }

    /**
     * Starts a Handler in a new child of the root job, whichever job is asked. If it would share a mailbox name, USART
     * port or interrupt level with another, the call gives {@code E$CONTEXT} and names the clash.
     */
    public static Call<Handler> create(Job job, String name, Device device, HandlerConfig config) {
        requireNonNull(job, "job");
        requireNonNull(name, "name");
        requireNonNull(device, "device");
        requireNonNull(config, "config");
        return new InstallHandler(
                job, name, device, config.setup, parts -> (ref, label) -> new Handler(ref, label, parts));
    }

    @Override
    public ActorRef<Command> ref() {
        return ref;
    }

    @Override
    public String name() {
        return name;
    }

    /** The input request mailbox; the output-only version has none. */
    public Optional<Mailbox> input() {
        return Optional.ofNullable(input);
    }

    /** The output request mailbox. */
    public Mailbox output() {
        return output;
    }

    /** An actor that builds request segments and awaits their responses on its callers' behalf. */
    @Override
    public Call<Connection> connect(Job job, String connectionName) {
        requireNonNull(job, "job");
        requireNonNull(connectionName, "connectionName");
        return parts == null || RemoteConnection.isNeeded(this, job)
                ? new RemoteConnection.Plan<Connection>(this, null, ConnectionActor.HandlerConnection::new)
                        .in(job, connectionName)
                : ConnectionActor.plan(parts).in(job, connectionName);
    }

    /** Deletes the Handler's job. Its requests come back with {@code E$EXIST}, and its names become free. */
    @Override
    public Call<Done> delete() {
        return ownJob.delete();
    }

    @Override
    public Call<Done> forceDelete() {
        return ownJob.forceDelete();
    }

    @Override
    public Call<Done> disableDeletion() {
        return ownJob.disableDeletion();
    }

    @Override
    public Call<Done> enableDeletion() {
        return ownJob.enableDeletion();
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Handler handler && handler.ref.equals(ref);
    }

    @Override
    public int hashCode() {
        return ref.hashCode();
    }

    @Override
    public String toString() {
        return describe();
    }
}
