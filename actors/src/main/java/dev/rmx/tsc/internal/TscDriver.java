package dev.rmx.tsc.internal;

import akka.actor.typed.ActorRef;
import dev.rmx.devices.Device;
import dev.rmx.devices.LineSettings;
import dev.rmx.devices.internal.LineEvent;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.ObjectState;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Semaphore;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.Token;
import dev.rmx.nucleus.internal.event.Event;
import dev.rmx.nucleus.internal.object.Blueprint;
import dev.rmx.nucleus.internal.object.Facts;
import dev.rmx.nucleus.internal.object.ObjectActor;
import dev.rmx.terminal.Connection;
import dev.rmx.terminal.internal.KeyHandler;
import dev.rmx.terminal.internal.KeyIntake;
import dev.rmx.terminal.internal.Ledger;
import dev.rmx.terminal.internal.ObjectPlan;
import dev.rmx.terminal.internal.TerminalActor;
import dev.rmx.terminal.internal.TerminalContext;
import dev.rmx.terminal.internal.TerminalDriver;
import dev.rmx.tsc.TscConnection;
import dev.rmx.tsc.TscTerminal;
import dev.rmx.tsc.internal.core.Discipline;
import dev.rmx.tsc.internal.core.Listener;
import dev.rmx.tsc.internal.core.Operation;
import dev.rmx.tsc.internal.core.Outcome;
import dev.rmx.tsc.internal.core.Setup;
import dev.rmx.tsc.internal.core.TscRequest;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;

/** A terminal under the Terminal Support Code: it turns calls into requests for the {@link Discipline}. */
final class TscDriver implements TerminalDriver {
    private static final Duration GRACE = Duration.ofMillis(100);

    private final ObjectActor<TscTerminal> actor;
    private final Ledger<TscRequest, Outcome> ledger;
    private final Discipline discipline;
    private final Connections connections;
    private final IoReplies replies;

    static Blueprint<TscTerminal> plan(Device device, Setup setup) {
        LineSettings line = LineSettings.UNPACED.withBaud(setup.modes().pace());
        return new ObjectPlan<>(
                TscTerminal::new,
                args -> new TerminalActor<>(args, device, line, terminal -> new TscDriver(terminal, setup)));
    }

    private TscDriver(TerminalContext<TscTerminal> terminal, Setup setup) {
        actor = terminal.actor();
        terminal.keys().setOverflow(setup.overflow);
        ledger = new Ledger<>(
                actor.token, actor.job.kernel(), outcome -> outcome.status().toString());
        discipline = new Discipline(setup, terminal.line(), ledger, new Effects(actor, terminal.keys()));
        connections = new Connections(actor, discipline);
        replies = new IoReplies(actor, discipline);
    }

    @Override
    public void onCall(Request request) {
        Call<?> call = TscCalls.unwrap(request.call());
        Connections.Member member = connections.get(call.target().ref());
        if (member != null) {
            serve(request, call, member);
        } else if (call instanceof Registration registration) {
            replies.to(request, registration).settle(connections.register(registration));
        } else if (call instanceof TscCalls.Cancel cancel) {
            replies.withdraw(cancel.request());
            actor.replies.done(request, cancel);
        } else if (call.target() instanceof TscConnection) {
            actor.replies.refuseDeleted(request);
        } else {
            actor.replies.refuseKind(request);
        }
    }

    private void serve(Request request, Call<?> call, Connections.Member member) {
        if (call instanceof Connection.ReadLine read) {
            submit(
                    member,
                    Operation.of(Operation.Kind.READ_LINE, read.prompt()),
                    replies.to(request, read, Outcome::line));
        } else if (call instanceof Connection.Print print) {
            submit(member, Operation.of(Operation.Kind.PRINT, print.text()), replies.to(request, print));
        } else if (call instanceof TscCalls.Queued<?> queued) {
            submit(member, queued.operation(), replies.toQueued(request, queued));
        } else if (call instanceof TscCalls.Open open) {
            replies.to(request, open).settle(connections.open(member, open.opening()));
        } else if (call instanceof TscCalls.Close close) {
            replies.to(request, close).settle(connections.close(member));
        } else {
            actor.replies.refuseKind(request);
        }
    }

    /** The lock's holder has a reserve, so that it can unlock when those whom it keeps waiting have filled the queue. */
    private void submit(Connections.Member member, Operation operation, IoReplies.IoReply<?> reply) {
        TscRequest request = new TscRequest(member.state, reply.request.caller(), operation, reply);
        String objection = member.objection(operation.kind());
        if (objection != null) {
            reply.settle(Outcome.of(Status.CONTEXT, objection));
        } else if (ledger.admit(request)
                || (discipline.queue.holdsOthersUp(member.state) && ledger.admitToReserve(request))) {
            reply.acknowledge();
            discipline.submit(request);
            reply.await(request);
        } else {
            reply.settle(Outcome.of(Status.LIMIT, ledger.whyFull()));
        }
    }

    @Override
    public KeyHandler keyHandler() {
        return discipline.keyboard;
    }

    @Override
    public void onSent() {
        discipline.run();
    }

    @Override
    public void onResized(LineEvent.Resized window) {
        discipline.onResized(window.columns(), window.rows());
    }

    @Override
    public void onSignals(LineEvent.Signals signals) {
        discipline.onCarrier(signals.carrier());
    }

    @Override
    public void onStopped(ActorRef<?> stopped) {
        connections.stopped(stopped);
        replies.callerStopped(stopped);
    }

    @Override
    public boolean hasOutput() {
        return discipline.hasOutput();
    }

    @Override
    public void onLineLost(int unitStatus) {
        discipline.fail(unitStatus);
    }

    @Override
    public void flush() {
        discipline.endAll(Status.FLUSHING);
    }

    @Override
    public ObjectState inspect() {
        TscRequest lock = discipline.queue.lockedBy();
        Facts facts = new Facts()
                .with("driver", "tsc")
                .with("connections", connections.size())
                .with("lock", lock == null ? "none" : lock.connection().name());
        List<ObjectState.Waiter> waiters =
                discipline.unfinished().stream().map(this::waiter).toList();
        return discipline.describe(facts).state(actor.token, lock == null ? null : lock.caller(), waiters);
    }

    private ObjectState.Waiter waiter(TscRequest request) {
        boolean lockedOut = discipline.queue.holdsBack(request);
        String what = lockedOut ? "the lock of " : request.lane() == Operation.Lane.INPUT ? "input at " : "output at ";
        return new ObjectState.Waiter(request.caller(), what + actor.token.name(), lockedOut);
    }

    private record Effects(ObjectActor<?> actor, KeyIntake keys) implements Listener {
        @Override
        public void report(Function<Token, Event> event) {
            actor.events.report(event.apply(actor.token));
        }

        @Override
        public void signal(Semaphore semaphore, Runnable ifDeleted) {
            actor.calls().call(semaphore.sendUnits(1), sent -> {
                if (sent.status() == Status.EXIST) {
                    ifDeleted.run();
                }
            });
        }

        @Override
        public void typeAheadEmptied() {
            keys.dropWaiting();
        }

        @Override
        public void warn(String text) {
            actor.events.warn(text);
        }

        @Override
        public void afterGrace(Runnable action) {
            actor.alarms().after(GRACE, action);
        }
    }
}
