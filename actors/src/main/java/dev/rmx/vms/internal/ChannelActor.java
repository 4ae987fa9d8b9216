package dev.rmx.vms.internal;

import static dev.rmx.vms.internal.PlainCalls.answer;
import static dev.rmx.vms.internal.PlainCalls.lineOf;
import static dev.rmx.vms.internal.PlainCalls.operationOf;

import akka.Done;
import akka.actor.typed.ActorRef;
import akka.util.ByteString;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Caller;
import dev.rmx.nucleus.ObjectState;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.internal.object.Blueprint;
import dev.rmx.nucleus.internal.object.Facts;
import dev.rmx.nucleus.internal.object.Notice;
import dev.rmx.nucleus.internal.object.ObjectActor;
import dev.rmx.nucleus.internal.object.ObjectArgs;
import dev.rmx.nucleus.internal.object.Reply;
import dev.rmx.terminal.Connection;
import dev.rmx.terminal.internal.ObjectPlan;
import dev.rmx.terminal.internal.QueueLimits;
import dev.rmx.vms.Ast;
import dev.rmx.vms.IoStatusBlock;
import dev.rmx.vms.Ticket;
import dev.rmx.vms.VmsChannel;
import dev.rmx.vms.VmsStatus;
import dev.rmx.vms.VmsTerminal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A channel. It passes requests to its terminal, and keeps results and ASTs until they are collected. */
public final class ChannelActor extends ObjectActor<VmsChannel> {
    /** A call that waits for a request's result, and how to give it that. */
    private record Waiter(Request request, Consumer<IoStatusBlock> deliver) {}

    /** A request that has not ended, or whose result nobody has collected. */
    private static final class Submitted {
        final long serial;
        final ChannelCall.@Nullable Qio qio;
        private @Nullable Waiter waiter;
        private @Nullable IoStatusBlock result;

        Submitted(long serial, ChannelCall.@Nullable Qio qio, @Nullable Waiter waiter) {
            this.serial = serial;
            this.qio = qio;
            this.waiter = waiter;
        }
    }

    private final VmsTerminal terminal;
    private final Function<RequestId, Ticket> tickets;
    private final QueueLimits uncollected;
    private final Map<Long, Submitted> submitted = new LinkedHashMap<>(2);
    private final AstQueue asts = new AstQueue();
    private long lastSerial;
    private boolean assigned = true;
    private boolean offline;

    private ChannelActor(ObjectArgs<VmsChannel> args, VmsTerminal terminal, Function<RequestId, Ticket> tickets) {
        super(args);
        this.terminal = terminal;
        this.tickets = tickets;
        uncollected = new QueueLimits(job.kernel().settings());
    }

    /** @param tickets comes from the public package, where alone they can be made */
    public static Blueprint<VmsChannel> plan(VmsTerminal terminal, Function<RequestId, Ticket> tickets) {
        return ObjectPlan.ofConnection(VmsChannel::new, args -> new ChannelActor(args, terminal, tickets));
    }

    @Override
    protected void onStart(Reply<VmsChannel> creation) {
        ObjectPlan.startWith(this, creation, adjust(new Adjustment.Assign(false)), done -> {});
    }

    @Override
    protected void onCall(Request request) {
        Call<?> call = request.call();
        if (call instanceof ChannelCall.Qiow qiow) {
            queueAndWait(request, qiow.function(), replies.to(request, qiow)::ok);
        } else if (call instanceof Connection.Print print) {
            Reply<Done> reply = replies.to(request, print);
            queueAndWait(request, operationOf(print), result -> answer(reply, result, Done.done()));
        } else if (call instanceof Connection.ReadLine read) {
            Reply<Optional<ByteString>> reply = replies.to(request, read);
            queueAndWait(request, operationOf(read), result -> answer(reply, result, lineOf(result)));
        } else if (call instanceof ChannelCall.Qio qio) {
            queue(replies.pending(request, qio), qio);
        } else if (call instanceof ChannelCall.Synch synch) {
            synch(replies.to(request, synch), synch.ticket());
        } else if (call instanceof ChannelCall.AwaitAst await) {
            awaitAst(replies.to(request, await));
        } else if (call instanceof ChannelCall.Adjust change) {
            pass(replies.pending(request, change), adjust(change.adjustment()), VmsStatus.DEVOFFLINE);
        } else if (call instanceof ChannelCall.Cancel cancel) {
            pass(replies.pending(request, cancel), cancel(DriverCall.Cancel.ALL), VmsStatus.NORMAL);
        } else if (call instanceof ChannelCall.Deassign deassign) {
            pass(replies.pending(request, deassign), adjust(new Adjustment.Deassign()), VmsStatus.NORMAL);
            assigned = false;
            asts.serve(assigned, offline);
        } else {
            replies.refuseKind(request);
        }
    }

    private Call<Done> adjust(Adjustment adjustment) {
        return new DriverCall.Adjust(terminal, token, adjustment);
    }

    private Call<Done> cancel(long serial) {
        return new DriverCall.Cancel(terminal, token, serial);
    }

    private void pass(Reply<VmsStatus> reply, Call<Done> call, VmsStatus withoutTerminal) {
        if (assigned) {
            calls().call(call, answer -> reply.ok(answer.isOk() ? VmsStatus.NORMAL : withoutTerminal));
        } else {
            reply.ok(VmsStatus.IVCHAN);
        }
    }

    private void queueAndWait(Request request, Operation operation, Consumer<IoStatusBlock> deliver) {
        if (!assigned) {
            deliver.accept(StatusBlocks.of(VmsStatus.IVCHAN));
            return;
        }
        if (operation instanceof Operation.Input) {
            watchCallerOf(request);
        }
        submit(new Submitted(++lastSerial, null, new Waiter(request, deliver)), operation, request.caller());
    }

    private void queue(Reply<Ticket> reply, ChannelCall.Qio qio) {
        VmsStatus refusal = !assigned ? VmsStatus.IVCHAN : uncollected.admit(roomFor(qio)) ? null : VmsStatus.EXQUOTA;
        Ticket ticket = tickets.apply(new RequestId(token, ++lastSerial, refusal));
        if (refusal == null) {
            submit(
                    new Submitted(lastSerial, qio, null),
                    qio.function(),
                    reply.request().caller());
            calls().call(new DriverCall.Confirm(terminal), confirmed -> reply.ok(ticket));
            return;
        }
        reply.ok(ticket);
        if (qio.ast() != null) {
            qio.ast().tell(new Ast.Completion(ticket, qio.parameter(), StatusBlocks.of(refusal)));
        }
    }

    /** What an uncollected result may come to hold. */
    private static int roomFor(ChannelCall.Qio qio) {
        return qio.function() instanceof Operation.Input read ? read.size() + read.overflow() : 0;
    }

    private void submit(Submitted entry, Operation operation, Caller by) {
        submitted.put(entry.serial, entry);
        Call<IoStatusBlock> submit = new DriverCall.Submit(terminal, token, entry.serial, operation, by);
        calls().call(submit, answer -> complete(entry, StatusBlocks.of(answer)));
    }

    private void complete(Submitted entry, IoStatusBlock result) {
        ChannelCall.Qio qio = entry.qio;
        if (entry.waiter != null) {
            entry.waiter.deliver().accept(result);
        } else if (qio != null && qio.ast() != null) {
            Ticket ticket = tickets.apply(new RequestId(token, entry.serial, null));
            qio.ast().tell(new Ast.Completion(ticket, qio.parameter(), result));
        } else if (qio != null) {
            entry.result = result;
            return;
        }
        submitted.remove(entry.serial);
        if (qio != null) {
            uncollected.release(roomFor(qio));
        }
    }

    private void synch(Reply<IoStatusBlock> reply, RequestId id) {
        Submitted entry = id.channel().equals(token) ? submitted.get(id.serial()) : null;
        if (entry == null || entry.waiter != null || entry.qio == null || entry.qio.ast() != null) {
            reply.ok(StatusBlocks.of(Objects.requireNonNullElse(id.refusal(), VmsStatus.BADPARAM)));
            return;
        }
        entry.waiter = new Waiter(reply.request(), reply::ok);
        if (entry.result != null) {
            complete(entry, entry.result);
        } else {
            watchCallerOf(reply.request());
        }
    }

    private void awaitAst(Reply<Ast.Attention> reply) {
        if (asts.await(reply, job.kernel().settings().queuedRequests())) {
            watchCallerOf(reply.request());
            asts.serve(assigned, offline);
        } else {
            reply.refuse(Status.LIMIT, "too many callers wait for an AST; see rmx.limits");
        }
    }

    @Override
    protected void onNotice(Notice notice) {
        if (notice instanceof DriverNotice.Fired fired) {
            Ast.Attention ast = new Ast.Attention(token, fired.ast().trigger(), fired.key(), fired.status());
            if (fired.ast().actor() != null) {
                fired.ast().actor().tell(ast);
            } else if (!asts.keep(ast)) {
                events.warn("has lost an AST: it already keeps " + AstQueue.MOST_KEPT + " that nobody has taken");
            }
        } else if (notice instanceof DriverNotice.Offline) {
            offline = true;
        }
        asts.serve(assigned, offline);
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
        if (asts.withdraw(request)) {
            replies.refuseWithdrawn(request);
        }
        for (Submitted entry : submitted.values()) {
            if (entry.waiter != null && entry.waiter.request().equals(request)) {
                entry.waiter = null;
                replies.refuseWithdrawn(request);
                if (entry.qio == null) {
                    calls().post(cancel(entry.serial));
                }
                return;
            }
        }
    }

    @Override
    protected void windDown(Runnable done) {
        if (assigned) {
            assigned = false;
            calls().call(adjust(new Adjustment.Deassign()), deassigned -> done.run());
        } else {
            done.run();
        }
    }

    @Override
    protected void flush() {
        if (assigned) {
            assigned = false;
            calls().post(adjust(new Adjustment.Deassign()));
        }
        List.copyOf(submitted.values()).forEach(entry -> complete(entry, StatusBlocks.of(VmsStatus.ABORT)));
        asts.serve(assigned, offline);
    }

    private Stream<Request> waiters() {
        Stream<Waiter> forResults = submitted.values().stream().flatMap(entry -> Stream.ofNullable(entry.waiter));
        return Stream.concat(forResults.map(Waiter::request), asts.waiters().stream());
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
        return new Facts()
                .with("assigned", assigned ? "yes" : "no")
                .with("requests", submitted.size())
                .with("asts", asts.size())
                .state(token, waiters);
    }
}
