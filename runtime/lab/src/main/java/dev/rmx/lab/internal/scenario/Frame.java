package dev.rmx.lab.internal.scenario;

import static java.util.Objects.requireNonNull;

import dev.rmx.lab.internal.scenario.source.SourceLine;
import dev.rmx.lab.internal.scenario.source.StatementFailure;
import dev.rmx.lab.internal.sim.Deliberate;
import dev.rmx.nucleus.Answer;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.Mailbox;
import dev.rmx.nucleus.Message;
import dev.rmx.nucleus.Queueing;
import dev.rmx.nucleus.RmxException;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.Task;
import dev.rmx.nucleus.Token;
import dev.rmx.nucleus.internal.object.Calls;
import dev.rmx.nucleus.internal.object.JobContext;
import dev.rmx.nucleus.internal.object.Notice;
import dev.rmx.nucleus.internal.task.TaskControl;
import dev.rmx.nucleus.internal.task.TaskPlan;
import dev.rmx.nucleus.internal.task.TaskProgram;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs statements as a task's program, with no thread: each call's answer carries the task on to its next. */
public final class Frame implements TaskProgram, Calls {
    /** What the {@code crash} statement throws. */
    private static final class Crash extends RuntimeException implements Deliberate {
        private static final long serialVersionUID = 1L;

        Crash() {
            super("the scenario said to crash", null, false, false);
        }
    }

    private static final class Block {
        final List<Step> steps;
        final boolean isHandler;
        int roundsLeft;
        int next;

        Block(List<Step> steps, int rounds, boolean isHandler) {
            this.steps = steps;
            this.roundsLeft = rounds;
            this.isHandler = isHandler;
        }
    }

    private final Run run;
    private final @Nullable String taskName;
    private final ArrayDeque<Block> blocks = new ArrayDeque<>(2);
    private final Map<String, Mailbox> idleMailboxes = new LinkedHashMap<>(2);

    private @Nullable TaskControl control;
    private @Nullable SourceLine line;
    private Step.@Nullable OnException handler;
    private boolean looping;
    private boolean again;
    private boolean finished;
    private boolean stays;

    /** Whether other tasks have had a chance to run since this one last wrote in the run's notebook. */
    private boolean hasYielded = true;

    @Nullable
    Message lastMessage;

    private Frame(Run run, @Nullable String taskName, List<Step> steps) {
        this.run = run;
        this.taskName = taskName;
        blocks.push(new Block(steps, 1, false));
    }

    static Frame ofTask(Run run, DeclaredTask task) {
        return new Frame(run, task.name(), task.body());
    }

    /** The call that makes a helper task for one statement. */
    static Call<Task> helper(Run run, String name, Step.Invoke step) {
        return new TaskPlan(step.priority(), new Frame(run, null, List.of(step)), false).in(run.root(), name);
    }

    /** The program of a helper that stays for further {@link Step.SetUp}s, which it takes as notices. */
    static Frame standing(Run run, Step.SetUp first) {
        Frame frame = new Frame(run, null, List.of(first.call()));
        frame.stays = true;
        return frame;
    }

    /** Whether a standing helper has done all that it was given. Ask only at rest. */
    boolean isIdle() {
        return finished;
    }

    @Override
    public void onNotice(Notice notice) {
        finished = false;
        blocks.push(new Block(List.of(((Step.SetUp) notice).call()), 1, false));
        advance();
    }

    public Run run() {
        return run;
    }

    public Task task() {
        return requireNonNull(control).task();
    }

    JobContext home() {
        return requireNonNull(control).home();
    }

    /** The object of this name; E$EXIST if its declaration failed or has not been reached. */
    public Token token(String name) {
        Token token = run.token(name);
        if (token == null) {
            throw new RmxException(Status.EXIST, name + " has not been created");
        }
        return token;
    }

    public <T extends Token> T token(String name, Class<T> kind) {
        return token(name).as(kind);
    }

    /** The job of this name; for no name, the root job. */
    public Job job(String name) {
        return name.isEmpty() ? run.root() : token(name, Job.class);
    }

    public void bind(String name, Token token) {
        run.bind(name, token);
    }

    /** Makes a call that creates an object, and gives the object this name. */
    public void create(String name, Call<? extends Token> creation, Consumer<Result> done) {
        call(creation, made -> {
            if (made.isOk()) {
                bind(name, made.get());
            }
            done.accept(Result.of(made));
        });
    }

    @Override
    public <R> void call(Call<R> call, Consumer<Answer<R>> then) {
        hasYielded = true;
        requireNonNull(control).call(call, answer -> guarded(() -> then.accept(answer)));
    }

    /** A mailbox for one request's response. Give it to {@link #recycle} when the response has come. */
    public void responseMailbox(String connection, Consumer<Mailbox> then) {
        Mailbox idle = idleMailboxes.remove(connection);
        if (idle != null) {
            then.accept(idle);
        } else {
            call(run.root().createMailbox(connection + ".response", Queueing.FIFO), made -> then.accept(made.get()));
        }
    }

    public void recycle(String connection, Mailbox mailbox) {
        idleMailboxes.put(connection, mailbox);
    }

    void crash() {
        finished = true;
        requireNonNull(control).end(new Crash());
    }

    @Override
    public void start(TaskControl taskControl) {
        control = taskControl;
        advance();
    }

    @Override
    public void abandon() {
        idleMailboxes.values().forEach(mailbox -> mailbox.delete().post(run.script()));
        if (taskName != null) {
            run.ended(taskName, finished);
        }
    }

    /** Statements that finish at once loop here, and so do not deepen the stack. */
    private void advance() {
        again = true;
        if (!looping) {
            looping = true;
            while (again) {
                again = false;
                requireNonNull(control).proceed(() -> guarded(this::step));
            }
            looping = false;
        }
    }

    /** A task whose statement breaks goes no further. The others do, so that what they do never hangs on a flag. */
    private void guarded(Runnable action) {
        try {
            action.run();
        } catch (StatementFailure | RmxException broken) {
            run.fail(requireNonNull(line), String.valueOf(broken.getMessage()));
        }
    }

    private void step() {
        Block block = blocks.peek();
        if (block == null) {
            finished = true;
            if (!stays) {
                requireNonNull(control).end(null);
            }
        } else if (block.roundsLeft == 0 || block.steps.isEmpty()) {
            blocks.pop();
            advance();
        } else {
            Step step = block.steps.get(block.next);
            if (++block.next == block.steps.size()) {
                block.next = 0;
                block.roundsLeft--;
            }
            line = step.line();
            run.count();
            execute(step);
        }
    }

    private void execute(Step step) {
        if (step instanceof Step.Invoke invoke) {
            invoke(invoke);
        } else if (step instanceof Step.Local local) {
            local(local);
        } else if (step instanceof Step.Sleep sleep) {
            call(task().sleep(sleep.duration()), woken -> advance());
        } else {
            if (step instanceof Step.Repeat repeat) {
                blocks.push(new Block(repeat.body(), repeat.times(), false));
            } else if (step instanceof Step.OnException onException) {
                handler = onException;
            }
            advance();
        }
    }

    private void local(Step.Local step) {
        Runnable act = () -> guarded(() -> {
            hasYielded = false;
            step.action().accept(run);
            advance();
        });
        if (step.inTask() != null) {
            step.inTask().run(this, ready -> requireNonNull(control).proceed(act));
        } else if (hasYielded) {
            act.run();
        } else {
            call(task().sleep(Duration.ZERO), woken -> requireNonNull(control).proceed(act));
        }
    }

    private void invoke(Step.Invoke step) {
        Run.Slot slot = step.label() == null ? null : run.open(step.label());
        Consumer<Result> done = result -> {
            settle(step, slot, result);
            advance();
        };
        try {
            step.transfer().issue(this, collect -> {
                if (step.nowait()) {
                    collectElsewhere(step, slot, collect);
                } else {
                    collect.run(this, done);
                }
            });
        } catch (RmxException refused) {
            done.accept(Result.of(refused.status(), String.valueOf(refused.getMessage())));
        }
    }

    /** A helper waits for the result, so that the label gets it whether or not this task ever awaits. */
    private void collectElsewhere(Step.Invoke step, Run.@Nullable Slot slot, Operation collect) {
        Operation report = (helper, done) -> collect.run(helper, result -> {
            helper.settle(step, slot, result);
            done.accept(Result.OK);
        });
        Step.Invoke waiting =
                new Step.Invoke(step.line(), (helper, queued) -> queued.accept(report), null, false, step.priority());
        call(helper(run, task().name() + ":" + step.line().number(), waiting), made -> advance());
    }

    private void settle(Step.Invoke step, Run.@Nullable Slot slot, Result result) {
        boolean handled = handler != null
                && handler.mode().covers(result.condition())
                && blocks.stream().noneMatch(b -> b.isHandler);
        if (handled) {
            blocks.push(new Block(requireNonNull(handler).handler(), 1, true));
        }
        if (slot != null) {
            slot.fill(requireNonNull(step.label()), result);
        } else if (!result.isOk() && !handled) {
            String detail = result.detail().isEmpty() ? "" : " (" + result.detail() + ")";
            throw new StatementFailure(
                    step.line().text().strip() + "\n  expected: success\n  seen:     " + result + detail);
        }
    }
}
