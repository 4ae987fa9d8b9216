package dev.rmx.tsc.internal;

import akka.actor.typed.ActorRef;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Caller;
import dev.rmx.nucleus.ObjectState;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.RmxException;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.Token;
import dev.rmx.nucleus.internal.object.Blueprint;
import dev.rmx.nucleus.internal.object.Facts;
import dev.rmx.nucleus.internal.object.ObjectActor;
import dev.rmx.nucleus.internal.object.ObjectArgs;
import dev.rmx.nucleus.internal.object.Reply;
import dev.rmx.terminal.Connection;
import dev.rmx.terminal.internal.ObjectPlan;
import dev.rmx.tsc.Controller;
import dev.rmx.tsc.DeviceConnection;
import dev.rmx.tsc.IoCall;
import dev.rmx.tsc.IoResult;
import dev.rmx.tsc.TscConnection;
import dev.rmx.tsc.TscTerminal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A connection. It makes a call's sequential checks and hands it to the terminal, which answers. Whatever depends on
 * the order of requests, such as being open, is kept at the terminal.
 */
public final class ConnectionActor extends ObjectActor<TscConnection> {
    private final Registration.Enrol enrolment;
    private final TscTerminal terminal;

    /** Each WAIT$IO in progress, with the receive that it has made. */
    private final Map<Request, Request> waits = new HashMap<>();

    /** @param opening null for a connection that starts closed */
    public static Blueprint<TscConnection> plan(
            TscTerminal terminal, @Nullable DeviceConnection device, @Nullable Opening opening) {
        return ObjectPlan.ofConnection(
                TscConnection::new,
                args -> new ConnectionActor(args, new Registration.Enrol(terminal, args.token(), device, opening)));
    }

    private ConnectionActor(ObjectArgs<TscConnection> args, Registration.Enrol enrolment) {
        super(args);
        this.enrolment = enrolment;
        this.terminal = enrolment.target();
    }

    @Override
    protected void onStart(Reply<TscConnection> creation) {
        ObjectPlan.startWith(this, creation, enrolment, enrolled -> {});
    }

    @Override
    protected void onCall(Request request) {
        Call<?> call = TscCalls.unwrap(request.call());
        if (call instanceof TscCalls.WaitIo wait) {
            waitIo(request, wait);
        } else if (call instanceof TscCalls.UseFile use) {
            replies.refuse(request, Status.SUPPORT, use.operation() + " needs a disk file, and this is a terminal");
        } else if (call instanceof TscCalls.Read read && read.buffer().isDeleted()) {
            replies.refuse(request, Status.EXIST, read.buffer().describe() + " has been deleted");
        } else if (call instanceof IoCall
                || call instanceof TscCalls.ReadBytes
                || call instanceof Connection.ConnectionCall) {
            try {
                if (call instanceof TscCalls.Queued<?> queued) {
                    queued.operation();
                }
                replies.forward(request, terminal);
            } catch (IllegalArgumentException bad) {
                replies.refuse(request, Status.PARAM, String.valueOf(bad.getMessage()));
            }
        } else {
            replies.refuseKind(request);
        }
    }

    private void waitIo(Request request, TscCalls.WaitIo wait) {
        Reply<Integer> reply = replies.pending(request, wait);
        Caller caller = request.caller();
        watch(caller);
        Caller standIn = calls().caller().named(caller.name()).withPriority(caller.priority());
        waits.put(request, calls().call(standIn, wait.response().receive(wait.limit()), received -> {
            waits.remove(request);
            if (received.isOk()) {
                answer(reply, received.get().object());
            } else {
                reply.refuse(received.status(), received.detail());
            }
        }));
    }

    private void answer(Reply<Integer> reply, Token object) {
        IoResult result;
        try {
            result = IoResult.of(object);
        } catch (RmxException | IllegalArgumentException other) {
            reply.refuse(Status.TYPE, object.describe() + " is not an I/O result segment");
            return;
        }
        if (result.status() == Status.OK) {
            reply.ok(result.actual(), calls().takeGrant());
        } else {
            reply.refuse(
                    result.status(),
                    result.status() == Status.IO ? Controller.TERMINAL.describe(result.unitStatus()) : "");
        }
    }

    @Override
    protected void withdraw(Request request) {
        Request receive = waits.get(request);
        calls().post(receive == null ? new TscCalls.Cancel(terminal, request) : receive.withdraw());
    }

    @Override
    protected void onStopped(ActorRef<?> actor) {
        waits.keySet().stream()
                .filter(wait -> wait.caller().actor().equals(actor))
                .forEach(this::withdraw);
    }

    @Override
    protected void windDown(Runnable done) {
        calls().call(new Registration.Leave(terminal, token), left -> done.run());
    }

    @Override
    protected void flush() {
        waits.values().forEach(receive -> calls().post(receive.withdraw()));
    }

    @Override
    protected ObjectState inspect() {
        return new Facts().with("terminal", terminal.name()).state(token, List.of());
    }
}
