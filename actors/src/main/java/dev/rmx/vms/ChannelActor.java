package dev.rmx.vms;

import akka.Done;
import akka.actor.typed.ActorRef;
import dev.rmx.nucleus.Answer;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Caller;
import dev.rmx.nucleus.Command;
import dev.rmx.nucleus.ObjectState;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.internal.object.Blueprint;
import dev.rmx.nucleus.internal.object.LegacyObjectActor;
import dev.rmx.nucleus.internal.object.Notice;
import dev.rmx.nucleus.internal.object.ObjectArgs;
import dev.rmx.terminal.Connection;
import dev.rmx.terminal.internal.QueueLimits;
import java.util.ArrayDeque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A channel. It passes requests to its terminal, and keeps results and ASTs until they are collected. */
final class ChannelActor extends LegacyObjectActor<VmsChannel> {
    record Plan(VmsTerminal terminal) implements Blueprint<VmsChannel> {
        @Override
        public VmsChannel token(ActorRef<Command> ref, String name) {
            return new VmsChannel(ref, name);
        }

        @Override
        public LegacyObjectActor<VmsChannel> create(ObjectArgs<VmsChannel> birth) {
            return new ChannelActor(birth, terminal);
        }
    }

    /** A request that has not ended, or whose result nobody has collected. */
    private static final class Pending {
        final long serial;
        final ChannelCall.@Nullable Qio qio;

        @Nullable
        Request waiter;

        @Nullable
        IoStatusBlock result;

        Pending(long serial, ChannelCall.@Nullable Qio qio, @Nullable Request waiter) {
            this.serial = serial;
            this.qio = qio;
            this.waiter = waiter;
        }
    }

    private static final int MOST_KEPT_ASTS = 256;

    private final VmsTerminal terminal;
    private final QueueLimits tickets;
    private final Map<Long, Pending> pending = new LinkedHashMap<>(2);
    private final ArrayDeque<Ast.Attention> keptAsts = new ArrayDeque<>(0);
    private final ArrayDeque<Request> astWaiters = new ArrayDeque<>(0);
    private long lastSerial;
    private boolean assigned = true;
    private boolean offline;

    private ChannelActor(ObjectArgs<VmsChannel> birth, VmsTerminal terminal) {
        super(birth);
        this.terminal = terminal;
        this.tickets = new QueueLimits(home.kernel().settings());
    }

    @Override
    protected void onStart(Request creation) {
        Consumer<Object> created = owe(creation);
        call(adjust(new Adjustment.Assign(false)), answer -> {
            created.accept(answer.isOk() ? token : answer);
            if (!answer.isOk()) {
                die();
            }
        });
    }

    @Override
    protected void onCall(Request request) {
        Call<?> call = request.call();
        if (call instanceof ChannelCall.Qiow qiow) {
            queueAndWait(request, qiow.function());
        } else if (call instanceof Connection.ConnectionCall<?> plain) {
            queueAndWait(request, PlainCalls.functionOf(plain));
        } else if (call instanceof ChannelCall.Qio qio) {
            queue(request, qio);
        } else if (call instanceof ChannelCall.Synch synch) {
            synch(request, synch.ticket());
        } else if (call instanceof ChannelCall.AwaitAst) {
            awaitAst(request);
        } else if (!(call instanceof ChannelCall)) {
            refuseKind(request);
        } else if (!assigned) {
            answer(request, VmsStatus.IVCHAN);
        } else if (call instanceof ChannelCall.Adjust change) {
            pass(request, adjust(change.adjustment()), VmsStatus.DEVOFFLINE);
        } else if (call instanceof ChannelCall.Cancel) {
            pass(request, new DriverCall.Cancel(terminal, token, DriverCall.Cancel.ALL), VmsStatus.NORMAL);
        } else {
            assigned = false;
            pass(request, adjust(new Adjustment.Deassign()), VmsStatus.NORMAL);
            serveAstWaiters();
        }
    }

    private Call<Done> adjust(Adjustment adjustment) {
        return new DriverCall.Adjust(terminal, token, adjustment);
    }

    private void pass(Request request, Call<Done> call, VmsStatus withoutTerminal) {
        Consumer<Object> reply = owe(request);
        call(call, answer -> reply.accept(answer.isOk() ? VmsStatus.NORMAL : withoutTerminal));
    }

    private void queueAndWait(Request request, IoFunction function) {
        if (!assigned) {
            deliver(request, IoStatusBlock.of(VmsStatus.IVCHAN));
            return;
        }
        if (function instanceof Read) {
            watchCallerOf(request);
        }
        submit(new Pending(++lastSerial, null, request), function, request.caller());
    }

    private void queue(Request request, ChannelCall.Qio qio) {
        if (!assigned || !tickets.admit(roomFor(qio))) {
            VmsStatus refusal = assigned ? VmsStatus.EXQUOTA : VmsStatus.IVCHAN;
            Ticket ticket = new Ticket(token, ++lastSerial, refusal);
            answer(request, ticket);
            if (qio.ast() != null) {
                qio.ast().tell(new Ast.Completion(ticket, qio.parameter(), IoStatusBlock.of(refusal)));
            }
            return;
        }
        Ticket ticket = new Ticket(token, ++lastSerial, null);
        submit(new Pending(ticket.serial, qio, null), qio.function(), request.caller());
        Consumer<Object> reply = owe(request);
        call(new DriverCall.Confirm(terminal), confirmed -> reply.accept(ticket));
    }

    /** What an uncollected result may come to hold. */
    private static int roomFor(ChannelCall.Qio qio) {
        return qio.function() instanceof Read read ? read.size + read.overflow : 0;
    }

    private void submit(Pending entry, IoFunction function, Caller by) {
        pending.put(entry.serial, entry);
        new DriverCall.Submit(terminal, token, entry.serial, function, by).tell(asCaller(), -entry.serial);
    }

    @Override
    protected void onAnswer(Answer<?> answer) {
        Pending entry = pending.get(-answer.tag());
        if (entry != null) {
            complete(entry, answer.isOk() ? answer.get(IoStatusBlock.class) : IoStatusBlock.of(VmsStatus.DEVOFFLINE));
        }
    }

    private void complete(Pending entry, IoStatusBlock result) {
        ChannelCall.Qio qio = entry.qio;
        if (entry.waiter != null) {
            deliver(entry.waiter, result);
        } else if (qio != null && qio.ast() != null) {
            qio.ast().tell(new Ast.Completion(new Ticket(token, entry.serial, null), qio.parameter(), result));
        } else if (qio != null) {
            entry.result = result;
            return;
        }
        pending.remove(entry.serial);
        if (qio != null) {
            tickets.release(roomFor(qio));
        }
    }

    private void deliver(Request request, IoStatusBlock result) {
        Status condition = PlainCalls.conditionOf(result.status());
        if (request.call() instanceof ChannelCall) {
            answer(request, result);
        } else if (condition == Status.OK) {
            answer(request, PlainCalls.valueOf(request.call(), result));
        } else {
            refuse(request, condition, result.status() + (condition == Status.LIMIT ? "; see rmx.limits" : ""));
        }
    }

    private void synch(Request request, Ticket ticket) {
        Pending entry = ticket.channel.equals(token) ? pending.get(ticket.serial) : null;
        if (entry == null || entry.waiter != null || entry.qio == null || entry.qio.ast() != null) {
            answer(request, IoStatusBlock.of(Objects.requireNonNullElse(ticket.refusal, VmsStatus.BADPARAM)));
            return;
        }
        entry.waiter = request;
        if (entry.result != null) {
            complete(entry, entry.result);
        } else {
            watchCallerOf(request);
        }
    }

    private void awaitAst(Request request) {
        if (astWaiters.size() >= home.kernel().settings().queuedRequests()) {
            refuse(request, Status.LIMIT, "too many callers wait for an AST; see rmx.limits");
        } else {
            watchCallerOf(request);
            astWaiters.add(request);
            serveAstWaiters();
        }
    }

    @Override
    protected void onNotice(Notice notice) {
        if (notice instanceof DriverNotice.Fired fired) {
            Ast.Attention ast = new Ast.Attention(token, fired.ast().trigger(), fired.key(), fired.status());
            if (fired.ast().actor() != null) {
                fired.ast().actor().tell(ast);
            } else if (keptAsts.size() < MOST_KEPT_ASTS) {
                keptAsts.add(ast);
            } else {
                warn("has lost an AST: it already keeps " + MOST_KEPT_ASTS + " that nobody has taken");
            }
        }
        offline |= notice instanceof DriverNotice.Offline;
        serveAstWaiters();
    }

    private void serveAstWaiters() {
        while (!astWaiters.isEmpty() && (!keptAsts.isEmpty() || !assigned || offline)) {
            if (!keptAsts.isEmpty()) {
                answer(astWaiters.remove(), keptAsts.remove());
            } else if (assigned) {
                refuse(astWaiters.remove(), Status.IO, "the terminal is offline");
            } else {
                refuse(astWaiters.remove(), Status.CONTEXT, "the channel is deassigned");
            }
        }
    }

    private void watchCallerOf(Request request) {
        if (request.tag() != Request.NO_ANSWER) {
            watch(request.caller());
        }
    }

    @Override
    protected void onStopped(ActorRef<?> actor) {
        waiters()
                .filter(request -> request.tag() != Request.NO_ANSWER
                        && request.caller().actor().equals(actor))
                .toList()
                .forEach(this::withdraw);
    }

    /** Withdrawing a $QIOW cancels its request; withdrawing a $SYNCH leaves the ticket good. */
    @Override
    protected void withdraw(Request request) {
        if (astWaiters.remove(request)) {
            refuse(request, Status.FLUSHING, "withdrawn");
        }
        for (Pending entry : pending.values()) {
            if (request.equals(entry.waiter)) {
                entry.waiter = null;
                refuse(request, Status.FLUSHING, "withdrawn");
                if (entry.qio == null) {
                    new DriverCall.Cancel(terminal, token, entry.serial).post(asCaller());
                }
                return;
            }
        }
    }

    @Override
    protected void windDown(Runnable done) {
        if (assigned) {
            assigned = false;
            call(adjust(new Adjustment.Deassign()), deassigned -> done.run());
        } else {
            done.run();
        }
    }

    @Override
    protected void flush() {
        if (assigned) {
            assigned = false;
            adjust(new Adjustment.Deassign()).post(asCaller());
        }
        List.copyOf(pending.values()).forEach(entry -> complete(entry, IoStatusBlock.of(VmsStatus.ABORT)));
        serveAstWaiters();
    }

    private Stream<Request> waiters() {
        return Stream.concat(
                pending.values().stream().flatMap(entry -> Stream.ofNullable(entry.waiter)), astWaiters.stream());
    }

    @Override
    protected ObjectState inspect() {
        List<ObjectState.Waiter> waiters = waiters()
                .map(request -> new ObjectState.Waiter(
                        request.caller(),
                        (request.call() instanceof ChannelCall.AwaitAst ? "an AST" : "a request") + " on "
                                + token.name(),
                        false))
                .toList();
        return state(waiters, "assigned", assigned ? "yes" : "no", "requests", pending.size(), "asts", keptAsts.size());
    }
}
