package dev.rmx.rc3600.internal;

import static dev.rmx.rc3600.internal.Rc3600Request.answer;

import akka.Done;
import akka.util.ByteString;
import dev.rmx.devices.Device;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.ObjectState;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.Token;
import dev.rmx.nucleus.internal.object.Blueprint;
import dev.rmx.nucleus.internal.object.Facts;
import dev.rmx.nucleus.internal.object.Replies;
import dev.rmx.nucleus.internal.object.Reply;
import dev.rmx.rc3600.Rc3600Answer;
import dev.rmx.rc3600.Rc3600Process;
import dev.rmx.rc3600.Rc3600Terminal;
import dev.rmx.rc3600.internal.core.Backlog;
import dev.rmx.rc3600.internal.core.Operation;
import dev.rmx.terminal.internal.KeyHandler;
import dev.rmx.terminal.internal.Ledger;
import dev.rmx.terminal.internal.ObjectPlan;
import dev.rmx.terminal.internal.TerminalActor;
import dev.rmx.terminal.internal.TerminalContext;
import dev.rmx.terminal.internal.TerminalDriver;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The teletype driver. It takes the processes' calls in, and leaves their messages to the {@link Console}. */
public final class Rc3600Driver implements TerminalDriver {
    private final TerminalContext<Rc3600Terminal> terminal;
    private final Rc3600Setup setup;
    private final Ledger<Rc3600Request, Rc3600Answer> ledger;
    private final Backlog<Rc3600Request> backlog = new Backlog<>();
    private final Console console;
    private final Keyboard keyboard;

    private Rc3600Driver(TerminalContext<Rc3600Terminal> terminal, Rc3600Setup setup) {
        this.terminal = terminal;
        this.setup = setup;
        terminal.keys().setOverflow(setup.overflow);
        ledger = new Ledger<>(terminal.token(), terminal.job().kernel(), Rc3600Answer::statusName);
        console = new Console(terminal, setup, ledger, backlog);
        keyboard = new Keyboard(console, backlog, setup);
    }

    public static Blueprint<Rc3600Terminal> plan(Device device, Rc3600Setup setup) {
        return new ObjectPlan<>(
                Rc3600Terminal::new,
                args -> new TerminalActor<>(args, device, setup.line, terminal -> new Rc3600Driver(terminal, setup)));
    }

    @Override
    public KeyHandler keyHandler() {
        return keyboard;
    }

    @Override
    public void onCall(Request request) {
        Call<?> call = request.call();
        Replies replies = terminal.replies();
        if (call instanceof ConsoleCall.Transput transput) {
            Operation operation = Operation.of(transput.message().operation());
            admit(new Rc3600Request(transput, operation, replies.to(request, transput)::ok));
        } else if (call instanceof ConsoleCall.Confirm confirm) {
            replies.done(request, confirm);
        } else if (call instanceof ConsoleCall.Join join) {
            join(replies.to(request, join), join.process());
        } else if (call instanceof ConsoleCall.Recall recall) {
            cancel(each -> each.connection().equals(recall.sender()) && each.call.number() == recall.number());
            replies.done(request, recall);
        } else if (call instanceof ConsoleCall.Leave leave) {
            cancel(each -> each.connection().equals(leave.process()));
            backlog.leave(leave.process());
            replies.done(request, leave);
        } else {
            replies.refuseKind(request);
        }
        console.advance();
    }

    private void join(Reply<Done> reply, Rc3600Process process) {
        String name = process.name();
        int longest = Console.LONGEST_NAME;
        if (ByteString.fromString(name).size() > longest || name.chars().anyMatch(Character::isISOControl)) {
            reply.refuse(Status.PARAM, "a process's name has at most " + longest + " bytes, and no control character");
        } else {
            backlog.join(process);
            reply.ok(Done.done());
        }
    }

    private void admit(Rc3600Request request) {
        if (console.isDisconnected()) {
            answerAtOnce(request, Rc3600Answer.DISCONNECTED);
        } else if (request.operation() == Operation.CONTROL) {
            answerAtOnce(request, 0);
        } else if (ledger.admit(request)) {
            backlog.add(request);
        } else {
            answerAtOnce(request, Rc3600Answer.LIMIT);
        }
    }

    private void answerAtOnce(Rc3600Request request, int status) {
        ledger.admitUncounted(request);
        ledger.finish(request, answer(status, 0));
    }

    private void cancel(Predicate<Rc3600Request> which) {
        ledger.unfinished().stream().filter(which).forEach(each -> console.abort(each, Rc3600Answer.CANCELLED));
    }

    @Override
    public void onLineLost(int unitStatus) {
        console.disconnect();
    }

    @Override
    public void flush() {
        ledger.finishAll(answer(Rc3600Answer.DISCONNECTED, 0));
    }

    @Override
    public boolean hasOutput() {
        return backlog.hasOutput();
    }

    @Override
    public ObjectState inspect() {
        return new Facts()
                .with("driver", "rc3600")
                .with("model", setup.alphabet)
                .with("baud", setup.line.baud() == 0 ? 9600 : setup.line.baud())
                .with("user", nameOf(backlog.currentUser()))
                .with("attention", nameOf(backlog.userOfAttention()))
                .with("busy", console.busyWith())
                .state(terminal.token(), ledger.waiters(Rc3600Request::kind));
    }

    private static String nameOf(@Nullable Token process) {
        return process == null ? "none" : process.name();
    }
}
