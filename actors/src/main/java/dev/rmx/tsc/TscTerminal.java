package dev.rmx.tsc;

import static java.util.Objects.requireNonNull;

import akka.Done;
import akka.actor.typed.ActorRef;
import dev.rmx.devices.Device;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Command;
import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.Mailbox;
import dev.rmx.nucleus.internal.base.Routes;
import dev.rmx.terminal.Terminal;
import dev.rmx.terminal.internal.RemoteConnection;
import dev.rmx.tsc.internal.ConnectionActor;
import dev.rmx.tsc.internal.DeviceActor;
import dev.rmx.tsc.internal.Opening;
import dev.rmx.tsc.internal.Routines;

/** A terminal under the Terminal Support Code. */
public record TscTerminal(ActorRef<Command> ref, String name) implements Terminal {
    public TscTerminal {
        ref = Routes.to(requireNonNull(ref, "ref"));
        requireNonNull(name, "name");
    }

    /** Starts a terminal on the device; {@code E$SUPPORT} if its board cannot do what is configured. */
    public static Call<TscTerminal> create(Job job, String name, Device device, TscConfig config) {
        requireNonNull(job, "job");
        requireNonNull(name, "name");
        requireNonNull(device, "device");
        requireNonNull(config, "config");
        return new Routines.CreateTerminal(job, name, device, config.setup);
    }

    /** A connection that is open for reading and writing, and shares with all. It needs no attachment. */
    @Override
    public Call<TscConnection> connect(Job job, String connectionName) {
        return connect(job, connectionName, OpenMode.BOTH, Sharing.ALL);
    }

    /** A connection that is already open; {@code E$SHARE} if it would clash with another. */
    public Call<TscConnection> connect(Job job, String connectionName, OpenMode mode, Sharing sharing) {
        requireNonNull(job, "job");
        requireNonNull(connectionName, "connectionName");
        requireNonNull(mode, "mode");
        requireNonNull(sharing, "sharing");
        Opening opening = new Opening(mode, sharing);
        return RemoteConnection.isNeeded(this, job)
                ? new RemoteConnection.Plan<>(this, opening, TscConnection::new).in(job, connectionName)
                : ConnectionActor.plan(this, null, opening).in(job, connectionName);
    }

    /**
     * A$PHYSICAL$ATTACH$DEVICE. The mailbox gets a {@link DeviceConnection}, or a result segment with {@code E$CONTEXT}
     * if the terminal is attached already.
     */
    public Call<Done> attachDevice(Job job, String connectionName, Mailbox response) {
        requireNonNull(job, "job");
        requireNonNull(connectionName, "connectionName");
        requireNonNull(response, "response");
        return new Routines.Deliver(response, DeviceActor.plan(this).in(job, connectionName));
    }
}
