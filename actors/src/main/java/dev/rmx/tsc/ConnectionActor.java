package dev.rmx.tsc;

import akka.actor.typed.ActorRef;
import dev.rmx.nucleus.Answer;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Caller;
import dev.rmx.nucleus.Command;
import dev.rmx.nucleus.ObjectState;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.RmxException;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.Token;
import dev.rmx.nucleus.internal.object.Answers;
import dev.rmx.nucleus.internal.object.Blueprint;
import dev.rmx.nucleus.internal.object.LegacyObjectActor;
import dev.rmx.nucleus.internal.object.ObjectArgs;
import dev.rmx.terminal.Connection;
import dev.rmx.tsc.internal.core.KeyMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A connection. It makes a call's sequential checks and hands it to the terminal, which answers. Whatever depends on
 * the order of requests, such as being open, is kept at the terminal.
 */
final class ConnectionActor extends LegacyObjectActor<TscConnection> {
    /** @param opening null for a connection that starts closed */
    record Plan(
            TscTerminal terminal,
            @Nullable DeviceConnection device,
            @Nullable Opening opening) implements Blueprint<TscConnection> {
        @Override
        public TscConnection token(ActorRef<Command> ref, String name) {
            return new TscConnection(ref, name);
        }

        @Override
        public LegacyObjectActor<TscConnection> create(ObjectArgs<TscConnection> birth) {
            return new ConnectionActor(birth, this);
        }
    }

    private static final int LARGEST_READ = 0xFFFF;

    private final Plan plan;

    /** Each WAIT$IO in progress, with the receive that it has made. */
    private final Map<Request, Request> waits = new HashMap<>();

    private ConnectionActor(ObjectArgs<TscConnection> birth, Plan plan) {
        super(birth);
        this.plan = plan;
    }

    @Override
    protected void onStart(Request creation) {
        Consumer<Object> created = owe(creation);
        call(new Wiring.Enrol(plan.terminal(), token, plan.device(), plan.opening()), enrolled -> {
            created.accept(enrolled.isOk() ? token : enrolled);
            if (!enrolled.isOk()) {
                die();
            }
        });
    }

    @Override
    protected void onCall(Request request) {
        Call<?> call = IoCalls.unwrap(request.call());
        if (call instanceof IoCalls.WaitIo wait) {
            waitIo(request, wait);
        } else if (call instanceof IoCalls.UseFile use) {
            refuse(request, Status.SUPPORT, use.operation() + " needs a disk file, and this is a terminal");
        } else if (call instanceof IoCalls.Read read && read.buffer().isDeleted()) {
            refuse(request, Status.EXIST, read.buffer().describe() + " has been deleted");
        } else if (call instanceof IoCall
                || call instanceof IoCalls.ReadBytes
                || call instanceof Connection.ConnectionCall) {
            try {
                check(call);
                forward(request, plan.terminal());
            } catch (IllegalArgumentException bad) {
                refuse(request, Status.PARAM, String.valueOf(bad.getMessage()));
            }
        } else {
            refuseKind(request);
        }
    }

    private static void check(Call<?> call) {
        if (call instanceof IoCalls.Read read) {
            checkCount(read.count(), Math.min(LARGEST_READ, read.buffer().size()));
        } else if (call instanceof IoCalls.ReadBytes read) {
            checkCount(read.count(), LARGEST_READ);
        } else if (call instanceof IoCalls.SetSignal signal) {
            KeyMap.check(signal.character());
        } else if (call instanceof IoCalls.SetAttributes set) {
            set.attributes().orders();
        }
    }

    private static void checkCount(int count, int most) {
        if (count < 0 || count > most) {
            throw new IllegalArgumentException("this read can take 0 to " + most + " bytes, not " + count);
        }
    }

    private void waitIo(Request request, IoCalls.WaitIo wait) {
        Consumer<Object> reply = owe(request);
        Caller caller = request.caller();
        watch(caller);
        Caller standIn = asCaller().named(caller.name()).withPriority(caller.priority());
        waits.put(request, call(standIn, wait.response().receive(wait.limit()), received -> {
            waits.remove(request);
            reply.accept(received.isOk() ? outcome(wait, received.get().object()) : received);
        }));
    }

    private static Answer<Integer> outcome(IoCalls.WaitIo wait, Token object) {
        IoResult result;
        try {
            result = IoResult.of(object);
        } catch (RmxException | IllegalArgumentException other) {
            return Answers.failed(wait, Status.TYPE, object.describe() + " is not an I/O result segment");
        }
        String detail = result.status() == Status.IO ? Controller.TERMINAL.describe(result.unitStatus()) : "";
        return result.status() == Status.OK
                ? Answers.ok(wait, result.actual())
                : Answers.failed(wait, result.status(), detail);
    }

    @Override
    protected void withdraw(Request request) {
        Request receive = waits.get(request);
        (receive == null ? new Wiring.Cancel(plan.terminal(), request) : receive.withdraw()).post(asCaller());
    }

    @Override
    protected void onStopped(ActorRef<?> actor) {
        waits.keySet().stream()
                .filter(wait -> wait.caller().actor().equals(actor))
                .forEach(this::withdraw);
    }

    @Override
    protected void windDown(Runnable done) {
        call(new Wiring.Leave(plan.terminal(), token), left -> done.run());
    }

    @Override
    protected void flush() {
        waits.values().forEach(receive -> receive.withdraw().post(asCaller()));
    }

    @Override
    protected ObjectState inspect() {
        return state(List.of(), "terminal", plan.terminal().name());
    }
}
