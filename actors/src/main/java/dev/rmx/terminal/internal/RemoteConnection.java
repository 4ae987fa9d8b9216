package dev.rmx.terminal.internal;

import akka.actor.typed.ActorRef;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Command;
import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.ObjectState;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.internal.base.Routes;
import dev.rmx.nucleus.internal.object.Blueprint;
import dev.rmx.nucleus.internal.object.Facts;
import dev.rmx.nucleus.internal.object.ObjectActor;
import dev.rmx.nucleus.internal.object.ObjectArgs;
import dev.rmx.nucleus.internal.object.Reply;
import dev.rmx.nucleus.internal.object.Routine;
import dev.rmx.terminal.Connection;
import dev.rmx.terminal.Terminal;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * A job's connection to a terminal on another member of a cluster. The real one is made beside the terminal; this
 * passes calls on to it, and deletes it when the job deletes this.
 */
public final class RemoteConnection<T extends Connection> extends ObjectActor<T> {
    /** What a driver's own {@code connect} takes, besides a job and a name. */
    public interface Options {
        Call<? extends Connection> connect(Terminal terminal, Job job, String name);
    }

    public record Plan<T extends Connection>(
            Terminal terminal, @Nullable Options options, BiFunction<ActorRef<Command>, String, T> newToken)
            implements Blueprint<T> {
        @Override
        public T token(ActorRef<Command> ref, String name) {
            return newToken.apply(ref, name);
        }

        @Override
        public ObjectActor<T> create(ObjectArgs<T> args) {
            return new RemoteConnection<>(
                    args, new Connect(terminal, args.token().name(), options));
        }
    }

    /** Makes the real connection, in the root job of the terminal's member. */
    public record Connect(
            Terminal target, String name, @Nullable Options options) implements Routine<Connection> {
        @Override
        public void run(Steps<Connection> steps) {
            // The terminal's own token may have more in it than one that has travelled.
            steps.then(
                    target.inspect(),
                    state -> steps.then(
                            connect(
                                    state.token().as(Terminal.class),
                                    options,
                                    steps.home().root(),
                                    name),
                            steps::finish));
        }
    }

    private final Connect connect;
    private @Nullable Connection real;
    private boolean connecting = true;
    private @Nullable Runnable whenConnected;

    private RemoteConnection(ObjectArgs<T> args, Connect connect) {
        super(args);
        this.connect = connect;
    }

    public static boolean isNeeded(Terminal terminal, Job job) {
        return Routes.isRemote(terminal.ref()) || Routes.isRemote(job.ref());
    }

    public static Call<? extends Connection> connect(
            Terminal terminal, @Nullable Options options, Job job, String name) {
        return options == null ? terminal.connect(job, name) : options.connect(terminal, job, name);
    }

    @Override
    protected void onStart(Reply<T> creation) {
        creation.orDeleted();
        calls().call(connect, answer -> {
            connecting = false;
            real = answer.value();
            if (whenConnected != null) {
                windDown(whenConnected);
            } else if (answer.isOk()) {
                creation.ok(token);
            } else {
                creation.refuse(answer.status(), answer.detail());
                die();
            }
        });
    }

    @Override
    protected void onCall(Request request) {
        if (real == null) {
            replies.refuse(request, Status.CONTEXT, "it is still being made");
        } else {
            replies.forward(request, real);
        }
    }

    @Override
    protected void withdraw(Request request) {
        if (real != null) {
            real.ref().tell(new Request(request.withdraw(), request.caller(), Request.NO_ANSWER));
        }
    }

    @Override
    protected void windDown(Runnable done) {
        if (connecting) {
            whenConnected = done;
        } else if (real == null) {
            done.run();
        } else {
            calls().call(real.delete(), deleted -> done.run());
        }
    }

    @Override
    protected ObjectState inspect() {
        return new Facts().with("terminal", connect.target().name()).state(token, List.of());
    }
}
