package dev.rmx.nucleus.internal.task;

import static java.util.Objects.requireNonNull;

import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.TaskBody;
import dev.rmx.nucleus.internal.object.Notice;
import org.jspecify.annotations.Nullable;

/**
 * Runs a straight-line body on a thread. The body sends each call to its task's actor and waits for the answer. This
 * class is the actor's side, and {@link BodyContext} the body's.
 */
final class ThreadProgram implements TaskProgram {
    sealed interface FromBody extends Notice {}

    record BodyCalls(Call<?> call) implements FromBody {}

    record BodyEnded(@Nullable Throwable failure) implements FromBody {}

    private final TaskBody body;
    private @Nullable TaskControl control;
    private @Nullable BodyThread thread;

    ThreadProgram(TaskBody body) {
        this.body = body;
    }

    @Override
    public void start(TaskControl taskControl) {
        control = taskControl;
        BodyThread own = new BodyThread(taskControl.home().kernel());
        thread = own;
        BodyContext context = new BodyContext(taskControl.task(), taskControl.home(), own);
        own.start(taskControl.task().name(), () -> context.run(body));
    }

    @Override
    public void onNotice(Notice notice) {
        TaskControl task = requireNonNull(control);
        BodyThread own = requireNonNull(thread);
        if (notice instanceof BodyCalls calls) {
            task.proceed(() -> {
                own.callWasMade = true;
                task.call(calls.call(), answer -> task.proceed(() -> own.wake(answer)));
            });
        } else if (notice instanceof BodyEnded end) {
            task.end(end.failure());
        }
    }

    @Override
    public void abandon() {
        if (thread != null) {
            thread.taskDeleted();
        }
    }
}
