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
import java.util.Optional;

/** A running Terminal Handler. Tasks need not hold this token: they look its mailboxes up in the root job. */
public final class Handler implements Terminal {
    private final ActorRef<Command> ref;
    private final String name;
    private final HandlerParts parts;

    private Handler(ActorRef<Command> ref, String name, HandlerParts parts) {
        this.ref = ref;
        this.name = name;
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
        return Optional.ofNullable(parts.input());
    }

    /** The output request mailbox. */
    public Mailbox output() {
        return parts.output();
    }

    /** An actor that builds request segments and awaits their responses on its callers' behalf. */
    @Override
    public Call<Connection> connect(Job job, String connectionName) {
        requireNonNull(job, "job");
        requireNonNull(connectionName, "connectionName");
        return ConnectionActor.plan(parts).in(job, connectionName);
    }

    /** Deletes the Handler's job. Its requests come back with {@code E$EXIST}, and its names become free. */
    @Override
    public Call<Done> delete() {
        return parts.job().delete();
    }

    @Override
    public Call<Done> forceDelete() {
        return parts.job().forceDelete();
    }

    @Override
    public Call<Done> disableDeletion() {
        return parts.job().disableDeletion();
    }

    @Override
    public Call<Done> enableDeletion() {
        return parts.job().enableDeletion();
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
