package dev.rmx.nucleus.internal.task;

import static java.util.Objects.requireNonNull;

import dev.rmx.nucleus.Answer;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.ExceptionMode;
import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.Mailbox;
import dev.rmx.nucleus.RmxException;
import dev.rmx.nucleus.Task;
import dev.rmx.nucleus.TaskBody;
import dev.rmx.nucleus.TaskContext;
import dev.rmx.nucleus.TimeLimit;
import dev.rmx.nucleus.Token;
import dev.rmx.nucleus.internal.live.Loan;
import dev.rmx.nucleus.internal.object.JobContext;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A straight-line body's way into the Nucleus. All of it runs on the body's thread. */
final class BodyContext implements TaskContext {
    /** Unwinds the body of a deleted task. It is an error so that {@code catch (Exception e)} lets it pass. */
    private static final class TaskDeleted extends Error {
        private static final long serialVersionUID = 1L;

        TaskDeleted() {
            super("the task has been deleted", null, false, false);
        }
    }

    private final Task self;
    private final JobContext job;
    private final BodyThread thread;
    private final HeldUnits units = new HeldUnits();
    private final Cleanup cleanup;
    private @Nullable Loan loan;
    private int calls;
    private boolean unwinding;
    private ExceptionMode mode = ExceptionMode.NEVER;
    private Consumer<RmxException> handler = unused -> {};
    private boolean handling;

    BodyContext(Task self, JobContext job, BodyThread thread) {
        this.self = self;
        this.job = job;
        this.thread = thread;
        this.cleanup = new Cleanup(self, job, thread);
    }

    void run(TaskBody body) {
        loan = new Loan();
        Throwable failure = null;
        try {
            StackRoom.require();
            body.run(this);
        } catch (Throwable thrown) {
            failure = thrown;
        }
        if (!thread.isTaskDeleted()) {
            loan.tell(self.ref(), new ThreadProgram.BodyEnded(failure));
        }
        thread.end();
    }

    @Override
    @SuppressWarnings("unchecked")
    public <R> Answer<R> attempt(Call<R> call) {
        requireNonNull(call, "call");
        if (!thread.isCurrent()) {
            throw new IllegalStateException("only the thread of task " + self.name() + " may use its context");
        }
        StackRoom.require();
        job.kernel().threads().beforeCall(++calls);
        Answer<?> answer = null;
        boolean wasMade = false;
        if (!thread.isTaskDeleted()) {
            thread.callWasMade = false;
            requireNonNull(loan).tell(self.ref(), new ThreadProgram.BodyCalls(call));
            answer = thread.awaitAnswer();
            wasMade = thread.callWasMade;
        }
        if (answer == null) {
            answer = afterDeletion(call, wasMade);
        }
        if (answer.isOk()) {
            units.book(call);
        } else if (mode.covers(answer.status())) {
            handle(answer.failure());
        }
        return (Answer<R>) answer;
    }

    /**
     * The first call to meet the deletion starts the unwinding. But that call may itself stand in a {@code finally}
     * block, so one that returns units is made all the same.
     */
    private Answer<?> afterDeletion(Call<?> call, boolean wasMade) {
        Answer<?> answer = !wasMade && (unwinding || units.areReturnedBy(call)) ? cleanup.attempt(call) : null;
        if (answer == null) {
            unwinding = true;
            throw new TaskDeleted();
        }
        return answer;
    }

    private RmxException handle(RmxException failure) {
        if (!handling && mode.covers(failure.status())) {
            handling = true;
            try {
                handler.accept(failure);
            } finally {
                handling = false;
            }
        }
        return failure;
    }

    @Override
    public Token getTaskTokens(int selection) {
        try {
            return job.taskToken(self, selection);
        } catch (RmxException failure) {
            throw handle(failure);
        }
    }

    @Override
    public Mailbox lookupMailbox(Job directory, String name, TimeLimit limit) {
        Token found = lookupObject(directory, name, limit);
        try {
            return found.as(Mailbox.class);
        } catch (RmxException failure) {
            throw handle(failure);
        }
    }

    @Override
    public Task self() {
        return self;
    }

    @Override
    public Job job() {
        return job.job();
    }

    @Override
    public Job rootJob() {
        return job.root();
    }

    @Override
    public void setExceptionHandler(ExceptionMode newMode, Consumer<RmxException> newHandler) {
        handler = requireNonNull(newHandler, "handler");
        mode = requireNonNull(newMode, "mode");
    }

    @Override
    public ExceptionMode exceptionMode() {
        return mode;
    }
}
