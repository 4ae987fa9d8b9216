package dev.rmx.tsc.internal;

import akka.Done;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.ObjectState;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.internal.object.Blueprint;
import dev.rmx.nucleus.internal.object.Facts;
import dev.rmx.nucleus.internal.object.ObjectActor;
import dev.rmx.nucleus.internal.object.ObjectArgs;
import dev.rmx.nucleus.internal.object.Reply;
import dev.rmx.terminal.internal.ObjectPlan;
import dev.rmx.tsc.DeviceConnection;
import dev.rmx.tsc.TscConnection;
import dev.rmx.tsc.TscTerminal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A device connection: while it lives, its terminal is physically attached. */
public final class DeviceActor extends ObjectActor<DeviceConnection> {
    public record AttachFile(
            DeviceConnection target,
            Job job,
            String name,
            @Nullable Opening opening) implements Call<TscConnection> {}

    record DetachIfUnused(DeviceConnection target) implements Call<Done> {}

    private final TscTerminal terminal;

    public static Blueprint<DeviceConnection> plan(TscTerminal terminal) {
        return new ObjectPlan<>(DeviceConnection::new, args -> new DeviceActor(args, terminal));
    }

    private DeviceActor(ObjectArgs<DeviceConnection> args, TscTerminal terminal) {
        super(args);
        this.terminal = terminal;
    }

    @Override
    protected void onStart(Reply<DeviceConnection> creation) {
        ObjectPlan.startWith(this, creation, new Registration.Attach(terminal, token), attached -> {});
    }

    @Override
    protected void onCall(Request request) {
        if (request.call() instanceof AttachFile file) {
            Blueprint<TscConnection> plan = ConnectionActor.plan(terminal, token, file.opening());
            calls().call(plan.in(file.job(), file.name()), replies.pending(request, file)::relay);
        } else if (request.call() instanceof DetachIfUnused detach) {
            calls().call(new Registration.Detach(terminal, token, false), replies.pending(request, detach)::relay);
        } else {
            replies.refuseKind(request);
        }
    }

    @Override
    protected void windDown(Runnable done) {
        calls().call(new Registration.Detach(terminal, token, true), detached -> done.run());
    }

    @Override
    protected ObjectState inspect() {
        return new Facts().with("terminal", terminal.name()).state(token, List.of());
    }
}
