package dev.rmx.tsc;

import static java.util.Objects.requireNonNull;

import akka.Done;
import akka.actor.typed.ActorRef;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Command;
import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.Mailbox;
import dev.rmx.nucleus.ObjectType;
import dev.rmx.nucleus.Token;
import dev.rmx.tsc.internal.LogicalDeviceActor;
import dev.rmx.tsc.internal.Opening;
import dev.rmx.tsc.internal.Routines;

/** A terminal under a name such as {@code :T0:}. It is physically attached only when {@link #connect} first uses it. */
public record LogicalDevice(ActorRef<Command> ref, String name) implements Token {
    public LogicalDevice {
        requireNonNull(ref, "ref");
        requireNonNull(name, "name");
    }

    /**
     * LOGICAL$ATTACH$DEVICE. The root job catalogues the object under the name, in upper case and without its colons,
     * until it is deleted.
     */
    public static Call<LogicalDevice> attach(Job job, String logicalName, TscTerminal terminal) {
        requireNonNull(job, "job");
        requireNonNull(logicalName, "logicalName");
        requireNonNull(terminal, "terminal");
        return LogicalDeviceActor.plan(terminal).in(job, logicalName);
    }

    @Override
    public ObjectType type() {
        return ObjectType.LOGICAL_DEVICE;
    }

    /** The Extended I/O System's way: attaches the terminal if need be, and yields an open connection. */
    public Call<TscConnection> connect(Job job, String connectionName, OpenMode mode, Sharing sharing) {
        requireNonNull(job, "job");
        requireNonNull(connectionName, "connectionName");
        requireNonNull(mode, "mode");
        requireNonNull(sharing, "sharing");
        return new LogicalDeviceActor.AttachFile(this, job, connectionName, new Opening(mode, sharing));
    }

    /** Like {@link DeviceConnection#attachFile}, but {@code E$DEV$OFFLINE} until the terminal has been attached. */
    public Call<Done> attachFile(Job job, String connectionName, Mailbox response) {
        requireNonNull(job, "job");
        requireNonNull(connectionName, "connectionName");
        requireNonNull(response, "response");
        return new Routines.Deliver(response, new LogicalDeviceActor.AttachFile(this, job, connectionName, null));
    }
}
