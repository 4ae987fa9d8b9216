package dev.rmx.rc3600;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorRef;
import dev.rmx.devices.Device;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Command;
import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.internal.base.Routes;
import dev.rmx.rc3600.internal.ProcessActor;
import dev.rmx.rc3600.internal.Rc3600Driver;
import dev.rmx.terminal.Terminal;
import dev.rmx.terminal.internal.RemoteConnection;

/** An operator's console. It serves one message at a time, and takes input only for its current user. */
public record Rc3600Terminal(ActorRef<Command> ref, String name) implements Terminal {
    public Rc3600Terminal {
        ref = Routes.to(requireNonNull(ref, "ref"));
        requireNonNull(name, "name");
    }

    public static Call<Rc3600Terminal> create(Job job, String name, Device device, Rc3600Config config) {
        requireNonNull(job, "job");
        requireNonNull(name, "name");
        requireNonNull(device, "device");
        requireNonNull(config, "config");
        return Rc3600Driver.plan(device, config.setup).in(job, name);
    }

    /** A new process. The operator must be able to type its name: up to 64 bytes, with no control character. */
    @Override
    public Call<Rc3600Process> connect(Job job, String processName) {
        requireNonNull(job, "job");
        requireNonNull(processName, "processName");
        return RemoteConnection.isNeeded(this, job)
                ? new RemoteConnection.Plan<>(this, null, Rc3600Process::new).in(job, processName)
                : ProcessActor.plan(this).in(job, processName);
    }
}
