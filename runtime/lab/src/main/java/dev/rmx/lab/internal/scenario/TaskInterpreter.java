package dev.rmx.lab.internal.scenario;

import static java.util.Objects.requireNonNull;

import dev.rmx.lab.internal.scenario.source.SourceLine;
import dev.rmx.lab.internal.scenario.source.StatementFailure;
import dev.rmx.nucleus.Answer;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.RmxException;
import dev.rmx.nucleus.Task;
import dev.rmx.nucleus.internal.object.Calls;
import dev.rmx.nucleus.internal.object.Notice;
import dev.rmx.nucleus.internal.task.TaskControl;
import dev.rmx.nucleus.internal.task.TaskPlan;
import dev.rmx.nucleus.internal.task.TaskProgram;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs statements as a task's program, with no thread: each call's answer carries the task on to its next. */
final class TaskInterpreter implements TaskProgram, Calls {
    private final Run run;
    private final @Nullable DeclaredTask declared;
    private final boolean stays;
    private final Locals locals;
    private final ControlFlow flow;

    private @Nullable TaskControl control;
    private @Nullable Frame frame;
    private @Nullable StateInterpreter state;
    private @Nullable SourceLine line;
    private Step.@Nullable OnException handler;
    private boolean looping;
    private boolean again;
    private boolean finished;

    /** Whether other tasks have had a chance to run since this one's last {@link Step.Direct}. */
    private boolean hasYielded = true;

    /**
     * @param declared null for a helper
     * @param stays whether it stays for further {@link Step.SetUp}s, which it takes as notices
     */
    TaskInterpreter(Run run, @Nullable DeclaredTask declared, List<Step> steps, boolean stays) {
        this.run = run;
        this.declared = declared;
        this.stays = stays;
        locals = new Locals(run.labels(), declared);
        flow = new ControlFlow(run.stage(), locals, steps);
    }

    /** The call that makes a helper task for one statement. Saved schedules hold its name. */
    static Call<Task> helper(Run run, String helped, Step.Invoke step) {
        return new TaskPlan(step.priority(), new TaskInterpreter(run, null, List.of(step), false), false)
                .in(run.root(), helped + ":" + step.line().number());
    }

    /** Whether a helper that stays has done all that it was given. Ask only at rest. */
    boolean isIdle() {
        return finished;
    }

    Frame frame() {
        return requireNonNull(frame);
    }

    @Override
    public void start(TaskControl taskControl) {
        control = taskControl;
        frame = new Frame(run, locals, taskControl, this);
        advance();
    }

    @Override
    public void onNotice(Notice notice) {
        if (notice instanceof Step.SetUp setUp) {
            finished = false;
            flow.enter(List.of(setUp.call()), null);
            advance();
        } else if (notice instanceof Spinner.GoOn goOn) {
            proceed(() -> state().goOn(goOn.loop()));
        } else if (notice instanceof Stepper.Next) {
            advance();
        }
    }

    @Override
    public void abandon() {
        if (frame != null) {
            frame.deleteIdleMailboxes();
        }
        if (state != null) {
            state.spinner.end();
        }
        if (declared != null) {
            run.tasks().ended(declared.name(), finished || (frame != null && frame.hasCrashed()));
        }
    }

    @Override
    public <R> void call(Call<R> call, Consumer<Answer<R>> then) {
        hasYielded = true;
        requireNonNull(control).call(call, answer -> {
            if (state != null) {
                state.spinner.onCall(call, answer);
            }
            guarded(() -> then.accept(answer));
        });
    }

    /** Goes on to the next statement. Those that finish at once loop here, and so do not deepen the stack. */
    void advance() {
        again = true;
        if (!looping) {
            looping = true;
            while (again) {
                again = false;
                proceed(this::step);
            }
            looping = false;
        }
    }

    /** Enters the exception handler if it covers this result, and says whether it did. */
    boolean handles(Result result) {
        if (handler == null || !handler.mode().covers(result.condition()) || flow.isInHandler()) {
            return false;
        }
        flow.enter(handler.handler(), handler);
        return true;
    }

    void proceed(Runnable action) {
        requireNonNull(control).proceed(() -> guarded(action));
    }

    /** A task whose statement fails goes no further. The others do, so that what they do never hangs on a flag. */
    private void guarded(Runnable action) {
        try {
            action.run();
        } catch (StatementFailure | RmxException failure) {
            run.fail(requireNonNull(line), String.valueOf(failure.getMessage()));
        }
    }

    private void step() {
        if (state != null && state.spinner.stepper.pauses()) {
            return;
        }
        Step step = flow.next();
        if (step != null) {
            line = step.line();
            run.budget().countStatement();
            if (state == null || !state.spinner.isInLoop()) {
                run.spinners().countProgress();
            }
            execute(step);
        } else {
            finished = true;
            if (!stays) {
                requireNonNull(control).end(null);
            }
        }
    }

    void execute(Step step) {
        if (step instanceof Step.Invoke invoke) {
            Invocation.start(invoke, this);
        } else if (step instanceof Step.Direct direct) {
            prepare(direct);
        } else if (step instanceof Step.Sleep sleep) {
            call(frame().task().sleep(sleep.duration()), woken -> advance());
        } else if (step instanceof Step.OnException onException) {
            onException(onException);
        } else {
            state().execute(step);
        }
    }

    private void onException(Step.OnException step) {
        if (state != null && handler != step) {
            state.spinner.onLastingEffect();
        }
        handler = step;
        advance();
    }

    private void prepare(Step.Direct step) {
        if (step.inTask() != null) {
            step.inTask().run(frame(), ready -> act(step));
        } else if (hasYielded) {
            act(step);
        } else {
            call(frame().task().sleep(Duration.ZERO), woken -> act(step));
        }
    }

    private void act(Step.Direct step) {
        proceed(() -> {
            hasYielded = false;
            if (state != null) {
                state.spinner.onLastingEffect();
            }
            step.action().accept(run, locals);
            advance();
        });
    }

    /** Made at first need, since most tasks have no use for it. */
    private StateInterpreter state() {
        if (state == null) {
            state = new StateInterpreter(this, flow);
        }
        return state;
    }
}
