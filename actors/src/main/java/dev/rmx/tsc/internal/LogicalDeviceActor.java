package dev.rmx.tsc.internal;

import akka.Done;
import dev.rmx.nucleus.Answer;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.ObjectState;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.internal.object.Blueprint;
import dev.rmx.nucleus.internal.object.Facts;
import dev.rmx.nucleus.internal.object.ObjectActor;
import dev.rmx.nucleus.internal.object.ObjectArgs;
import dev.rmx.nucleus.internal.object.Reply;
import dev.rmx.terminal.internal.ObjectPlan;
import dev.rmx.tsc.DeviceConnection;
import dev.rmx.tsc.LogicalDevice;
import dev.rmx.tsc.TscConnection;
import dev.rmx.tsc.TscTerminal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A logical device: a name in the root directory, and an attachment made on first use. */
public final class LogicalDeviceActor extends ObjectActor<LogicalDevice> {
    /** With an opening it is the Extended I/O System's call, which alone may attach the terminal. */
    public record AttachFile(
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

    public static Blueprint<LogicalDevice> plan(TscTerminal terminal) {
        return new ObjectPlan<>(LogicalDevice::new, args -> new LogicalDeviceActor(args, terminal));
    }

    private LogicalDeviceActor(ObjectArgs<LogicalDevice> args, TscTerminal terminal) {
        super(args);
        this.terminal = terminal;
        this.entry = token.name().replaceAll("^:(.*):$", "$1").toUpperCase(Locale.ROOT);
    }

    @Override
    protected void onStart(Reply<LogicalDevice> creation) {
        ObjectPlan.startWith(this, creation, job.root().catalog(entry, token), listed -> catalogued = true);
    }

    @Override
    protected void onCall(Request request) {
        if (!(request.call() instanceof AttachFile file)) {
            replies.refuseKind(request);
        } else if (device != null) {
            attachFile(device, file, replies.pending(request, file));
        } else if (file.opening() == null) {
            replies.refuse(request, Status.DEV_OFFLINE, "no Extended I/O call has attached " + token.name() + " yet");
        } else {
            Reply<TscConnection> reply = replies.pending(request, file);
            whenAttached(attached -> {
                if (attached.isOk()) {
                    attachFile(attached.get(), file, reply);
                } else {
                    reply.refuse(attached.status(), attached.detail());
                }
            });
        }
    }

    private void attachFile(DeviceConnection on, AttachFile file, Reply<TscConnection> reply) {
        calls().call(new DeviceActor.AttachFile(on, file.job(), file.name(), file.opening()), reply::relay);
    }

    private void whenAttached(Consumer<Answer<DeviceConnection>> then) {
        waiting.add(then);
        if (waiting.size() == 1) {
            calls().call(DeviceActor.plan(terminal).in(job.job(), token.name()), attached -> {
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
            steps.add(job.root().uncatalog(entry));
        }
        calls().callAll(steps, undone -> done.run());
    }

    @Override
    protected ObjectState inspect() {
        return new Facts()
                .with("terminal", terminal.name())
                .with("attached", device == null ? "no" : "yes")
                .state(token, List.of());
    }
}
