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
import dev.rmx.tsc.internal.DeviceActor;
import dev.rmx.tsc.internal.Routines;

/** An attached terminal, from which file connections are made. Deleting it is a hard detach. */
public record DeviceConnection(ActorRef<Command> ref, String name) implements Token {
    public DeviceConnection {
        requireNonNull(ref, "ref");
        requireNonNull(name, "name");
    }

    @Override
    public ObjectType type() {
        return ObjectType.CONNECTION;
    }

    /**
     * A$CREATE$FILE or A$ATTACH$FILE, which are one on a terminal. The mailbox gets a {@link TscConnection} that is not
     * yet open, or a result segment.
     */
    public Call<Done> attachFile(Job job, String connectionName, Mailbox response) {
        requireNonNull(job, "job");
        requireNonNull(connectionName, "connectionName");
        requireNonNull(response, "response");
        return new Routines.Deliver(response, new DeviceActor.AttachFile(this, job, connectionName, null));
    }

    /**
     * A$PHYSICAL$DETACH$DEVICE. While file connections made from this one remain, a hard detach deletes them and a soft
     * one ends with {@code E$CONTEXT}.
     */
    public Call<Done> detach(boolean hard, Mailbox response) {
        requireNonNull(response, "response");
        return new Routines.Deliver(response, hard ? delete() : new Routines.DetachDevice(response, this));
    }
}
