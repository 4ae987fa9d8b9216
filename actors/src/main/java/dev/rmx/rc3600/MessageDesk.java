package dev.rmx.rc3600;

import akka.util.ByteString;
import dev.rmx.devices.Device;
import dev.rmx.devices.LineSettings;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.ObjectState;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.internal.event.Event;
import dev.rmx.nucleus.internal.object.ObjectArgs;
import dev.rmx.terminal.internal.LegacyTerminalActor;
import dev.rmx.terminal.internal.QueueLimits;
import java.util.List;
import java.util.function.Predicate;

/** The part of the console that deals with processes: it takes their messages in, and answers each of them once. */
abstract class MessageDesk extends LegacyTerminalActor<Rc3600Terminal> {
    static final int LONGEST_NAME = 64;

    final Backlog backlog = new Backlog();

    private final QueueLimits limits;
    private long arrivals;
    private boolean lineLost;

    MessageDesk(ObjectArgs<Rc3600Terminal> birth, Device device, LineSettings settings) {
        super(birth, device, settings);
        limits = new QueueLimits(home.kernel().settings());
    }

    /** Starts whatever can start. */
    abstract void advance();

    /** Ends a message before its time, whether it waits or is being served. */
    abstract void abort(Pending pending, int status);

    @Override
    protected final void onDriverCall(Request request) {
        Call<?> call = request.call();
        if (call instanceof ConsoleCall.Transput transput) {
            takeIn(new Pending(++arrivals, request, transput));
        } else if (call instanceof ConsoleCall.Confirm) {
            answer(request);
        } else if (call instanceof ConsoleCall.Join join) {
            join(request, join.process());
        } else if (call instanceof ConsoleCall.Recall recall) {
            abortAll(
                    each -> each.sender().equals(recall.sender()) && each.call.number() == recall.number(),
                    Rc3600Answer.CANCELLED);
            answer(request);
        } else if (call instanceof ConsoleCall.Leave leave) {
            abortAll(each -> each.sender().equals(leave.process()), Rc3600Answer.CANCELLED);
            backlog.leave(leave.process());
            answer(request);
        } else {
            refuseKind(request);
        }
        advance();
    }

    private void join(Request request, Rc3600Process process) {
        String name = process.name();
        if (ByteString.fromString(name).size() > LONGEST_NAME || name.chars().anyMatch(Character::isISOControl)) {
            refuse(
                    request,
                    Status.PARAM,
                    "a process's name has at most " + LONGEST_NAME + " bytes, and no control character");
        } else {
            backlog.join(process);
            answer(request);
        }
    }

    private void takeIn(Pending pending) {
        if (observed()) {
            report(new Event.IoQueued(token, pending.id, pending.sender(), pending.call.by(), pending.what()));
        }
        if (lineLost) {
            reply(pending, Rc3600Answer.of(Rc3600Answer.DISCONNECTED, 0));
        } else if (pending.message().kind() == Rc3600Message.Kind.CONTROL) {
            reply(pending, Rc3600Answer.of(0, 0));
        } else if (limits.admit(pending.size())) {
            backlog.add(pending);
        } else {
            reply(pending, Rc3600Answer.of(Rc3600Answer.LIMIT, 0));
        }
    }

    /** Reports that a message is being served, and makes its sender the current user. */
    final void serving(Pending pending) {
        if (observed()) {
            if (!pending.sender().equals(backlog.currentUser())) {
                remark("has " + pending.sender().name() + " as its current user");
            }
            report(new Event.IoServed(token, pending.id));
        }
        backlog.makeCurrent(pending.sender());
    }

    /** Answers a message of the backlog. */
    final void finish(Pending pending, Rc3600Answer result) {
        backlog.remove(pending);
        limits.release(pending.size());
        reply(pending, result);
    }

    private void reply(Pending pending, Rc3600Answer result) {
        if (observed()) {
            report(new Event.IoDone(token, pending.id, result.statusName()));
        }
        answer(pending.request, result);
    }

    private void abortAll(Predicate<Pending> which, int status) {
        backlog.all().stream().filter(which).forEach(pending -> abort(pending, status));
    }

    final boolean isLineLost() {
        return lineLost;
    }

    @Override
    protected void onLineLost(int unitStatus) {
        lineLost = true;
        abortAll(each -> true, Rc3600Answer.DISCONNECTED);
    }

    @Override
    protected final void flushRequests() {
        backlog.all().forEach(pending -> finish(pending, Rc3600Answer.of(Rc3600Answer.DISCONNECTED, 0)));
    }

    @Override
    protected final boolean hasOutput() {
        return backlog.hasOutput();
    }

    final List<ObjectState.Waiter> waiters() {
        return backlog.all().stream()
                .map(each -> new ObjectState.Waiter(each.call.by(), each.what() + " at " + token.name(), false))
                .toList();
    }
}
