package dev.rmx.tsc;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorRef;
import akka.util.ByteString;
import dev.rmx.devices.Device;
import dev.rmx.devices.LineSettings;
import dev.rmx.nucleus.Caller;
import dev.rmx.nucleus.ObjectState;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Segment;
import dev.rmx.nucleus.Semaphore;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.internal.event.Event;
import dev.rmx.nucleus.internal.object.ObjectArgs;
import dev.rmx.terminal.internal.QueueLimits;
import dev.rmx.terminal.internal.TerminalActor;
import dev.rmx.tsc.internal.core.Discipline;
import dev.rmx.tsc.internal.core.Host;
import dev.rmx.tsc.internal.core.Io;
import dev.rmx.tsc.internal.core.Mode;
import dev.rmx.tsc.internal.core.Order;
import dev.rmx.tsc.internal.core.Session;
import dev.rmx.tsc.internal.core.Setup;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The half of a terminal's actor that takes I/O requests in, hands them to the rules, and answers each once. */
abstract class RequestDesk extends TerminalActor<TscTerminal> {
    private static final Duration GRACE = Duration.ofMillis(100);
    private static final ByteString NOTHING = ByteString.emptyByteString();

    final Discipline discipline;

    private final QueueLimits limits = new QueueLimits(home.kernel().settings());

    /** Room for the lock's holder when those whom it keeps waiting have filled the queue: it must be able to unlock. */
    private final QueueLimits reserve = new QueueLimits(home.kernel().settings());

    private final Waiting waiting = new Waiting();
    private final Map<Integer, Semaphore> signals = new HashMap<>();
    private @Nullable Caller holder;
    private long lastId;

    RequestDesk(ObjectArgs<TscTerminal> birth, Device device, Setup setup) {
        super(birth, device, LineSettings.UNPACED.withBaud(setup.modes().pace()));
        discipline = new Discipline(setup, line, device.isScripted(), new Reports());
    }

    final void takeIn(Request request, Roster.Member member) {
        Ticket ticket = Ticket.of(++lastId, member.session, request);
        String objection = member.objection(ticket.kind);
        if (objection != null) {
            settle(request, Status.CONTEXT, objection);
            return;
        } else if (limits.admit(ticket.size())) {
            ticket.account = limits;
        } else if (discipline.queue.holdsOthersUp(member.session) && reserve.admit(ticket.size())) {
            ticket.account = reserve;
        } else {
            settle(request, Status.LIMIT, limits.explain());
            return;
        }
        if (observed()) {
            report(new Event.IoQueued(token, ticket.id, member.session.connection, request.caller(), ticket.what()));
        }
        boolean responds = request.call() instanceof IoCalls.Responding;
        if (responds) {
            answer(request);
        }
        discipline.submit(ticket);
        if (!responds && !ticket.isDone() && request.tag() != Request.NO_ANSWER) {
            waiting.add(ticket);
            if (outlivesNoCaller(ticket)) {
                watch(request.caller());
            }
        }
    }

    /** Text is still worth writing when its sender has gone; a line read or a lock taken for it would be lost. */
    private static boolean outlivesNoCaller(Ticket ticket) {
        return ticket.kind.lane == Io.Lane.INPUT || ticket.kind == Io.Kind.LOCK;
    }

    /** Gives the concurrent code of a request that never joins the queue. */
    final void settle(Request request, Status status, String detail) {
        if (request.call() instanceof IoCalls.Responding responding) {
            answer(request);
            responding
                    .response()
                    .send(new IoResult(status, 0, 0).toSegment(home.job(), 0))
                    .post(asCaller());
        } else if (status == Status.OK) {
            answer(request);
        } else {
            refuse(request, status, detail);
        }
    }

    final void cancel(Request request) {
        waiting.find(request).ifPresent(this::cancel);
    }

    final void callerStopped(ActorRef<?> caller) {
        waiting.of(caller).stream().filter(RequestDesk::outlivesNoCaller).forEach(this::cancel);
    }

    private void cancel(Ticket ticket) {
        if (!ticket.isDone()) {
            ticket.withdrawn = true;
            waiting.remove(ticket);
            refuse(ticket.request, Status.FLUSHING, "withdrawn");
            discipline.withdraw(ticket);
        }
    }

    final ObjectState stateWith(List<Object> facts) {
        List<ObjectState.Waiter> waiters = new ArrayList<>();
        for (Io io : discipline.unfinished()) {
            boolean lockedOut = discipline.queue.holdsBack(io);
            String what = lockedOut ? "the lock of " : io.kind.lane == Io.Lane.INPUT ? "input at " : "output at ";
            waiters.add(new ObjectState.Waiter(((Ticket) io).request.caller(), what + token.name(), lockedOut));
        }
        return state(holder, waiters, facts.toArray());
    }

    private final class Reports implements Host {
        @Override
        public void served(Io io) {
            if (observed()) {
                report(new Event.IoServed(token, io.id));
            }
        }

        @Override
        public void finished(Io io, Status status, int actual, ByteString data, String detail) {
            Ticket ticket = (Ticket) io;
            requireNonNull(ticket.account).release(ticket.size());
            if (observed()) {
                report(new Event.IoDone(token, ticket.id, status.toString()));
            }
            if (ticket.withdrawn) {
                return;
            }
            if (ticket.call instanceof IoCalls.Read read) {
                read.buffer().write(0, data);
            }
            int unitStatus = status == Status.IO ? discipline.fault().orElse(0) & 0xFFFF : 0;
            if (ticket.request.call() instanceof IoCalls.Responding responding) {
                Segment result = ticket.resultSegment(new IoResult(status, unitStatus, actual), home.job());
                responding.response().send(result).post(asCaller());
                return;
            }
            waiting.remove(ticket);
            if (status == Status.OK) {
                answer(ticket.request, ticket.value(actual, data));
            } else {
                refuse(ticket.request, status, status == Status.IO ? Controller.TERMINAL.describe(unitStatus) : detail);
            }
        }

        @Override
        public void perform(Io special) {
            Ticket ticket = (Ticket) special;
            String lack = null;
            if (ticket.call instanceof IoCalls.SetAttributes set) {
                // Writing back a rate that was only reported must not start pacing the line.
                Order sameRate = new Order.SetMode(Mode.INPUT_BAUD, discipline.modes.get(Mode.INPUT_BAUD));
                List<Order> orders = set.attributes().orders();
                orders.remove(sameRate);
                lack = discipline.set(orders, ticket);
            } else if (ticket.call instanceof IoCalls.SetSignal set) {
                signals.compute(set.character(), (key, before) -> set.semaphore());
            } else {
                ticket.attributes = TerminalAttributes.of(ticket.session.modes, discipline.modes);
            }
            discipline.finish(ticket, lack == null ? Status.OK : Status.SUPPORT, 0, NOTHING, lack == null ? "" : lack);
        }

        @Override
        public void locked(Io by) {
            holder = ((Ticket) by).request.caller();
            if (observed()) {
                report(new Event.Locked(token, by.session.connection, holder));
            }
        }

        @Override
        public void unlocked(Session session) {
            holder = null;
            if (observed()) {
                report(new Event.Unlocked(token, session.connection));
            }
        }

        @Override
        public boolean signal(int key) {
            Semaphore semaphore = signals.get(key);
            if (semaphore != null) {
                call(semaphore.sendUnits(1), sent -> {
                    if (sent.status() == Status.EXIST) {
                        signals.remove(key, semaphore);
                    }
                });
            }
            return semaphore != null;
        }

        @Override
        public void warn(String text) {
            RequestDesk.this.warn(text);
        }

        @Override
        public void afterGrace(Runnable action) {
            after(GRACE, action);
        }
    }
}
