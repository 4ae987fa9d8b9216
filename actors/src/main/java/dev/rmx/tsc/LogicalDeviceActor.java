package dev.rmx.tsc;

import akka.Done;
import akka.actor.typed.ActorRef;
import dev.rmx.nucleus.Answer;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Command;
import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.ObjectState;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.internal.object.Blueprint;
import dev.rmx.nucleus.internal.object.LegacyObjectActor;
import dev.rmx.nucleus.internal.object.ObjectArgs;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A logical device: a name in the root directory, and an attachment made on first use. */
final class LogicalDeviceActor extends LegacyObjectActor<LogicalDevice> {
    record Plan(TscTerminal terminal) implements Blueprint<LogicalDevice> {
        @Override
        public LogicalDevice token(ActorRef<Command> ref, String name) {
            return new LogicalDevice(ref, name);
        }

        @Override
        public LegacyObjectActor<LogicalDevice> create(ObjectArgs<LogicalDevice> birth) {
            return new LogicalDeviceActor(birth, terminal);
        }
    }

    /** With an opening it is the Extended I/O System's call, which alone may attach the terminal. */
    record AttachFile(
            LogicalDevice target,
            Job job,
            String name,
            @Nullable Opening opening) implements Call<TscConnection> {}

    private final TscTerminal terminal;
    private final String entry;

    /** What to do once the attachment under way has an outcome. */
    private final List<Consumer<Answer<DeviceConnection>>> waiting = new ArrayList<>();

    private @Nullable DeviceConnection device;
    private boolean catalogued;

    private LogicalDeviceActor(ObjectArgs<LogicalDevice> birth, TscTerminal terminal) {
        super(birth);
        this.terminal = terminal;
        this.entry = token.name().replaceAll("^:(.*):$", "$1").toUpperCase(Locale.ROOT);
    }

    @Override
    protected void onStart(Request creation) {
        Consumer<Object> created = owe(creation);
        call(home.root().catalog(entry, token), listed -> {
            catalogued = listed.isOk();
            created.accept(catalogued ? token : listed);
            if (!catalogued) {
                die();
            }
        });
    }

    @Override
    protected void onCall(Request request) {
        if (!(request.call() instanceof AttachFile file)) {
            refuseKind(request);
        } else if (device != null) {
            attachFile(device, file, owe(request));
        } else if (file.opening() == null) {
            refuse(request, Status.DEV_OFFLINE, "no Extended I/O call has attached " + token.name() + " yet");
        } else {
            Consumer<Object> reply = owe(request);
            whenAttached(attached -> {
                if (attached.isOk()) {
                    attachFile(attached.get(), file, reply);
                } else {
                    reply.accept(attached);
                }
            });
        }
    }

    private void attachFile(DeviceConnection on, AttachFile file, Consumer<Object> reply) {
        call(new DeviceActor.AttachFile(on, file.job(), file.name(), file.opening()), reply::accept);
    }

    private void whenAttached(Consumer<Answer<DeviceConnection>> then) {
        waiting.add(then);
        if (waiting.size() == 1) {
            call(new DeviceActor.Plan(terminal).in(home.job(), token.name()), attached -> {
                device = attached.value();
                waiting.forEach(each -> each.accept(attached));
                waiting.clear();
            });
        }
    }

    @Override
    protected void windDown(Runnable done) {
        if (waiting.isEmpty()) {
            undo(done);
        } else {
            waiting.add(attached -> undo(done));
        }
    }

    private void undo(Runnable done) {
        List<Call<Done>> steps = new ArrayList<>();
        if (device != null) {
            steps.add(device.delete());
        }
        if (catalogued) {
            steps.add(home.root().uncatalog(entry));
        }
        callAll(steps, undone -> done.run());
    }

    @Override
    protected void flush() {
        // Every request that it holds is owed, and so answered by the base class.
    }

    @Override
    protected ObjectState inspect() {
        return state(List.of(), "terminal", terminal.name(), "attached", device == null ? "no" : "yes");
    }
}
