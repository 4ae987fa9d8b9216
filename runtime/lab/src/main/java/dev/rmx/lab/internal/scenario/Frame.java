package dev.rmx.lab.internal.scenario;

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
import dev.rmx.nucleus.internal.task.TaskControl;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The task that runs a statement, as the statement sees it: the scenario's objects by name, and a way to call them. */
public final class Frame implements Calls {
    /** What the {@code crash} statement throws. */
    private static final class Crash extends RuntimeException implements Deliberate {
        private static final long serialVersionUID = 1L;

        Crash() {
            super("the scenario said to crash", null, false, false);
        }
    }

    private final Run run;
    private final Locals locals;
    private final TaskControl control;
    private final Calls calls;
    private final Map<String, Mailbox> idleMailboxes = new LinkedHashMap<>(2);
    private @Nullable Token lastResponse;
    private boolean crashed;

    Frame(Run run, Locals locals, TaskControl control, Calls calls) {
        this.run = run;
        this.locals = locals;
        this.control = control;
        this.calls = calls;
    }

    public Run run() {
        return run;
    }

    public Locals locals() {
        return locals;
    }

    public Task task() {
        return control.task();
    }

    /** What GET$TASK$TOKENS gives. */
    public Token taskToken(int selection) {
        return control.home().taskToken(task(), selection);
    }

    /** The object of this name; E$EXIST if its declaration failed or has not been reached. */
    public Token token(String name) {
        Token token = run.objects().token(name);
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
        run.objects().bind(name, token);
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
        calls.call(call, then);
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

    void deleteIdleMailboxes() {
        idleMailboxes.values().forEach(mailbox -> mailbox.delete().post(run.script()));
    }

    public void received(Message message) {
        lastResponse = message.response();
    }

    /** The response object of the message received last. */
    public @Nullable Token lastResponse() {
        return lastResponse;
    }

    public void crash() {
        crashed = true;
        control.end(new Crash());
    }

    boolean hasCrashed() {
        return crashed;
    }
}
