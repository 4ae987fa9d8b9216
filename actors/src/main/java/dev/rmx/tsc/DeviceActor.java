package dev.rmx.tsc;

import akka.Done;
import akka.actor.typed.ActorRef;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Command;
import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.ObjectState;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.internal.object.Blueprint;
import dev.rmx.nucleus.internal.object.LegacyObjectActor;
import dev.rmx.nucleus.internal.object.ObjectArgs;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A device connection: while it lives, its terminal is physically attached. */
final class DeviceActor extends LegacyObjectActor<DeviceConnection> {
    record Plan(TscTerminal terminal) implements Blueprint<DeviceConnection> {
        @Override
        public DeviceConnection token(ActorRef<Command> ref, String name) {
            return new DeviceConnection(ref, name);
        }

        @Override
        public LegacyObjectActor<DeviceConnection> create(ObjectArgs<DeviceConnection> birth) {
            return new DeviceActor(birth, terminal);
        }
    }

    record AttachFile(
            DeviceConnection target,
            Job job,
            String name,
            @Nullable Opening opening) implements Call<TscConnection> {}

    record DetachIfUnused(DeviceConnection target) implements Call<Done> {}

    private final TscTerminal terminal;

    private DeviceActor(ObjectArgs<DeviceConnection> birth, TscTerminal terminal) {
        super(birth);
        this.terminal = terminal;
    }

    @Override
    protected void onStart(Request creation) {
        Consumer<Object> created = owe(creation);
        call(new Wiring.Attach(terminal, token), attached -> {
            created.accept(attached.isOk() ? token : attached);
            if (!attached.isOk()) {
                die();
            }
        });
    }

    @Override
    protected void onCall(Request request) {
        if (request.call() instanceof AttachFile file) {
            Blueprint<TscConnection> plan = new ConnectionActor.Plan(terminal, token, file.opening());
            call(plan.in(file.job(), file.name()), owe(request)::accept);
        } else if (request.call() instanceof DetachIfUnused) {
            call(new Wiring.Detach(terminal, token, false), owe(request)::accept);
        } else {
            refuseKind(request);
        }
    }

    @Override
    protected void windDown(Runnable done) {
        call(new Wiring.Detach(terminal, token, true), detached -> done.run());
    }

    @Override
    protected void flush() {
        // Every request that it holds is owed, and so answered by the base class.
    }

    @Override
    protected ObjectState inspect() {
        return state(List.of(), "terminal", terminal.name());
    }
}
