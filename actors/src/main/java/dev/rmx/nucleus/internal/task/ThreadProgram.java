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
import dev.rmx.nucleus.internal.live.LendingDispatcher;
import dev.rmx.nucleus.internal.object.JobContext;
import dev.rmx.nucleus.internal.object.Notice;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs a straight-line body on a thread. The body sends each call to its task's actor and waits for the answer. In a
 * simulation the actor in turn waits for the body's next call, so that only one thread ever runs.
 */
final class ThreadProgram implements TaskProgram {
    private record BodyCalls(Call<?> call) implements Notice {}

    private record BodyEnded(@Nullable Throwable failure) implements Notice {}

    /** Unwinds the body of a deleted task. It is an error so that {@code catch (Exception e)} lets it pass. */
    private static final class TaskDeleted extends Error {
        private static final long serialVersionUID = 1L;

        TaskDeleted() {
            super("the task has been deleted", null, false, false);
        }
    }

    private final TaskBody body;
    private final Handoff<Optional<Answer<?>>> toBody = new Handoff<>();
    private final Handoff<Boolean> toActor = new Handoff<>();
    private @Nullable TaskControl control;
    private volatile boolean deleted;
    private volatile boolean ended;

    ThreadProgram(TaskBody body) {
        this.body = body;
    }

    @Override
    public void start(TaskControl taskControl) {
        control = taskControl;
        Context context = new Context(taskControl.task(), taskControl.home());
        TaskThreads.create(taskControl.task().name(), context::runBody).start();
        awaitBody();
    }

    @Override
    public void onNotice(Notice notice) {
        TaskControl own = requireNonNull(control);
        if (notice instanceof BodyCalls calls) {
            own.call(calls.call(), answer -> own.proceed(() -> wake(Optional.of(answer))));
        } else if (notice instanceof BodyEnded end) {
            own.end(end.failure());
        }
    }

    @Override
    public void abandon() {
        deleted = true;
        if (control != null && !ended) {
            wake(Optional.empty());
        }
    }

    private void wake(Optional<Answer<?>> answer) {
        toBody.give(answer);
        awaitBody();
    }

    private void awaitBody() {
        if (requireNonNull(control).home().kernel().lockstep()) {
            toActor.take();
        }
    }

    /** The side that runs on the body's thread. */
    private final class Context implements TaskContext {
        private final Task self;
        private final JobContext home;
        private @Nullable Thread thread;
        private LendingDispatcher.@Nullable Loan loan;
        private ExceptionMode mode = ExceptionMode.NEVER;
        private Consumer<RmxException> handler = unused -> {};
        private boolean handling;

        Context(Task self, JobContext home) {
            this.self = self;
            this.home = home;
        }

        void runBody() {
            thread = Thread.currentThread();
            loan = new LendingDispatcher.Loan();
            Throwable failure = null;
            try {
                body.run(this);
            } catch (Throwable thrown) {
                failure = thrown;
            }
            ended = true;
            yieldToActor(new BodyEnded(failure));
        }

        private void yieldToActor(Notice notice) {
            requireNonNull(loan).tell(self.ref(), notice);
            if (home.kernel().lockstep()) {
                toActor.give(true);
            }
        }

        @Override
        @SuppressWarnings("unchecked")
        public <R> Answer<R> attempt(Call<R> call) {
            if (Thread.currentThread() != thread) {
                throw new IllegalStateException("only the thread of task " + self.name() + " may use its context");
            }
            if (deleted) {
                throw new TaskDeleted();
            }
            yieldToActor(new BodyCalls(call));
            Answer<R> answer = (Answer<R>) toBody.take().orElseThrow(TaskDeleted::new);
            if (mode.covers(answer.status())) {
                handle(answer.failure());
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
                return home.taskToken(self, selection);
            } catch (RmxException failure) {
                throw handle(failure);
            }
        }

        @Override
        public Mailbox lookupMailbox(Job job, String name, TimeLimit limit) {
            Token found = lookupObject(job, name, limit);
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
            return home.job();
        }

        @Override
        public Job rootJob() {
            return home.root();
        }

        @Override
        public void setExceptionHandler(ExceptionMode newMode, Consumer<RmxException> newHandler) {
            mode = newMode;
            handler = newHandler;
        }

        @Override
        public ExceptionMode exceptionMode() {
            return mode;
        }
    }
}
