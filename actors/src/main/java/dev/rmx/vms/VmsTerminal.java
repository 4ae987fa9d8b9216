package dev.rmx.vms;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorRef;
import dev.rmx.devices.Device;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Command;
import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.internal.base.Routes;
import dev.rmx.terminal.Terminal;
import dev.rmx.terminal.internal.RemoteConnection;
import dev.rmx.vms.internal.ChannelActor;
import dev.rmx.vms.internal.CtDriverActor;
import dev.rmx.vms.internal.VmsDriver;

/** A terminal under the OpenVMS driver, on a line of its own or at the far end of SET HOST. */
public record VmsTerminal(ActorRef<Command> ref, String name) implements Terminal {
    public VmsTerminal {
        ref = Routes.to(requireNonNull(ref, "ref"));
        requireNonNull(name, "name");
    }

    public static Call<VmsTerminal> create(Job job, String name, Device device, VmsConfig config) {
        requireNonNull(job, "job");
        requireNonNull(name, "name");
        requireNonNull(device, "device");
        requireNonNull(config, "config");
        return VmsDriver.plan(device, config.setup).in(job, name);
    }

    /** $ASSIGN, which also allocates the terminal. */
    @Override
    public Call<VmsChannel> connect(Job job, String channelName) {
        requireNonNull(job, "job");
        requireNonNull(channelName, "channelName");
        return RemoteConnection.isNeeded(this, job)
                ? new RemoteConnection.Plan<>(this, null, VmsChannel::new).in(job, channelName)
                : ChannelActor.plan(this, Ticket::new).in(job, channelName);
    }

    /** SET HOST: a remote terminal whose input and output are this one's, across the link. Deleting it ends the session. */
    public Call<VmsTerminal> setHost(Job job, String remoteName, HostLink link) {
        requireNonNull(job, "job");
        requireNonNull(remoteName, "remoteName");
        requireNonNull(link, "link");
        return CtDriverActor.plan(this, link).in(job, remoteName);
    }

    @Override
    public String toString() {
        return describe();
    }
}
