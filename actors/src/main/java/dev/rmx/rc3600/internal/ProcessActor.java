package dev.rmx.rc3600.internal;

import akka.Done;
import akka.actor.typed.ActorRef;
import akka.util.ByteString;
import dev.rmx.devices.internal.Bytes;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Caller;
import dev.rmx.nucleus.ObjectState;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.internal.object.Blueprint;
import dev.rmx.nucleus.internal.object.Facts;
import dev.rmx.nucleus.internal.object.ObjectActor;
import dev.rmx.nucleus.internal.object.ObjectArgs;
import dev.rmx.nucleus.internal.object.Reply;
import dev.rmx.nucleus.internal.object.Settings;
import dev.rmx.rc3600.Rc3600Answer;
import dev.rmx.rc3600.Rc3600Message;
import dev.rmx.rc3600.Rc3600Process;
import dev.rmx.rc3600.Rc3600Terminal;
import dev.rmx.rc3600.internal.core.Codes;
import dev.rmx.terminal.Connection;
import dev.rmx.terminal.internal.ObjectPlan;
import java.nio.charset.StandardCharsets;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A process. It passes its callers' messages to the console, and keeps each answer until it is collected. */
public final class ProcessActor extends ObjectActor<Rc3600Process> {
    /** A call that waits for a message's answer, and how to give it that. */
    private record Waiter(Reply<?> reply, Consumer<Rc3600Answer> deliver) {}

    /** A message whose answer nobody has been given yet. */
    private static final class Sent {
        @Nullable
        Waiter waiter;

        @Nullable
        Rc3600Answer answer;
    }

    private static final Rc3600Message LINE = Rc3600Message.input(4096);
    private static final Rc3600Answer NO_ROOM = Rc3600Request.answer(Rc3600Answer.LIMIT, 0);
    private static final Rc3600Answer DISCONNECTED = Rc3600Request.answer(Rc3600Answer.DISCONNECTED, 0);
    private static final int CONTROL_C = 3;
    private static final int CONTROL_Z = 26;
    /** The number of every buffer that found no room. It takes none itself, since its answer is always the same. */
    private static final long REFUSED = 0;

    private final Rc3600Terminal console;
    private final Map<Long, Sent> messages = new LinkedHashMap<>(2);
    private long numbers;
    private long uncollectedBytes;
    private boolean closed;

    private ProcessActor(ObjectArgs<Rc3600Process> args, Rc3600Terminal console) {
        super(args);
        this.console = console;
    }

    public static Blueprint<Rc3600Process> plan(Rc3600Terminal console) {
        return ObjectPlan.ofConnection(Rc3600Process::new, args -> new ProcessActor(args, console));
    }

    @Override
    protected void onStart(Reply<Rc3600Process> creation) {
        ObjectPlan.startWith(this, creation, new ConsoleCall.Join(console, token), done -> {});
    }

    @Override
    protected void onCall(Request request) {
        Call<?> call = request.call();
        if (call instanceof ProcessCall.WaitAnswer wait) {
            collect(replies.to(request, wait), wait.buffer());
        } else if (closed && (call instanceof ProcessCall || call instanceof Connection.ConnectionCall)) {
            replies.refuse(request, Status.CONTEXT, "it is closed");
        } else if (call instanceof ProcessCall.Exchange exchange) {
            exchange(forAnswer(replies.to(request, exchange)), exchange.message(), null);
        } else if (call instanceof Connection.Print print) {
            Waiter waiter = plain(replies.to(request, print), result -> Done.done());
            exchange(waiter, Rc3600Message.output(withoutNuls(print.text())), null);
        } else if (call instanceof Connection.ReadLine read) {
            exchange(plain(replies.to(request, read), ProcessActor::lineOf), LINE, withoutNuls(read.prompt()));
        } else if (call instanceof ProcessCall.SendMessage send) {
            long number = send(new Sent(), send.message(), null, request.caller());
            Reply<Rc3600Process.Buffer> reply = replies.pending(request, send);
            calls().call(new ConsoleCall.Confirm(console), queued -> reply.ok(new Rc3600Process.Buffer(token, number)));
        } else if (call instanceof ProcessCall.Close close) {
            Reply<Done> reply = replies.pending(request, close);
            leaveConsole(() -> reply.ok(Done.done()));
        } else {
            replies.refuseKind(request);
        }
    }

    /** A NUL would end the message, and text given to {@code print} is to be shown whole. */
    private static ByteString withoutNuls(ByteString text) {
        byte[] bytes = text.toArrayUnsafe();
        for (byte each : bytes) {
            if (each == Codes.NUL) {
                return Bytes.of(new String(bytes, StandardCharsets.ISO_8859_1).replace("\0", ""));
            }
        }
        return text;
    }

    private void exchange(Waiter waiter, Rc3600Message message, @Nullable ByteString prompt) {
        Sent sent = new Sent();
        Caller caller = waiter.reply().request().caller();
        sent.waiter = waiter;
        watch(caller);
        if (send(sent, message, prompt, caller) == REFUSED) {
            waiter.deliver().accept(NO_ROOM);
        }
    }

    private long send(Sent sent, Rc3600Message message, @Nullable ByteString prompt, Caller by) {
        Settings limits = job.kernel().settings();
        if (messages.size() >= limits.queuedRequests() || uncollectedBytes > limits.queuedBytes()) {
            return REFUSED;
        }
        long number = ++numbers;
        messages.put(number, sent);
        Call<Rc3600Answer> transput = new ConsoleCall.Transput(console, token, number, message, prompt, by);
        calls().call(transput, answer -> returned(number, answer.isOk() ? answer.get() : DISCONNECTED));
        return number;
    }

    private void returned(long number, Rc3600Answer result) {
        Sent sent = messages.get(number);
        if (sent != null && sent.waiter != null) {
            messages.remove(number);
            sent.waiter.deliver().accept(result);
        } else if (sent != null) {
            sent.answer = result;
            uncollectedBytes += result.data().size();
        }
    }

    private void collect(Reply<Rc3600Answer> reply, Rc3600Process.Buffer buffer) {
        Sent sent = messages.get(buffer.number());
        if (!buffer.sender().equals(token)) {
            reply.refuse(
                    Status.PARAM, "the buffer belongs to " + buffer.sender().describe());
        } else if (buffer.number() == REFUSED) {
            reply.ok(NO_ROOM);
        } else if (sent == null || sent.waiter != null) {
            reply.refuse(Status.CONTEXT, "the buffer's answer has been collected, or another caller waits for it");
        } else if (sent.answer == null) {
            sent.waiter = forAnswer(reply);
            watch(reply.request().caller());
        } else {
            messages.remove(buffer.number());
            uncollectedBytes -= sent.answer.data().size();
            reply.ok(sent.answer);
        }
    }

    private static Waiter forAnswer(Reply<Rc3600Answer> reply) {
        return new Waiter(reply, reply::ok);
    }

    /** For the calls that every driver has, where a bad status is a failure. */
    private static <R> Waiter plain(Reply<R> reply, Function<Rc3600Answer, R> value) {
        return new Waiter(reply, result -> {
            switch (result.status()) {
                case Rc3600Answer.DISCONNECTED -> reply.refuse(Status.IO, "the line has gone");
                case Rc3600Answer.CANCELLED -> reply.refuse(Status.FLUSHING, "the process has been closed");
                case Rc3600Answer.LIMIT -> reply.refuse(Status.LIMIT, "too much is queued; see rmx.limits");
                default -> reply.ok(value.apply(result));
            }
        });
    }

    private static Optional<ByteString> lineOf(Rc3600Answer result) {
        ByteString data = result.data();
        int last = data.apply(data.size() - 1) & 0xFF;
        if (result.status() == Rc3600Answer.ATTENTION || last == CONTROL_C || last == CONTROL_Z) {
            return Optional.empty();
        }
        return Optional.of(Codes.isTerminator(last) ? data.dropRight(1) : data);
    }

    @Override
    protected void withdraw(Request request) {
        dismiss(request::equals, "withdrawn");
    }

    @Override
    protected void onStopped(ActorRef<?> actor) {
        dismiss(waiter -> waiter.caller().actor().equals(actor), "its caller has stopped");
    }

    /** Ends waits. A message that has no buffer could never be collected, so it is taken back. */
    private void dismiss(Predicate<Request> which, String why) {
        for (Iterator<Map.Entry<Long, Sent>> each = messages.entrySet().iterator(); each.hasNext(); ) {
            Map.Entry<Long, Sent> entry = each.next();
            Waiter waiter = entry.getValue().waiter;
            if (waiter != null && which.test(waiter.reply().request())) {
                entry.getValue().waiter = null;
                if (!(waiter.reply().call() instanceof ProcessCall.WaitAnswer)) {
                    calls().post(new ConsoleCall.Recall(console, token, entry.getKey()));
                    each.remove();
                }
                waiter.reply().refuse(Status.FLUSHING, why);
            }
        }
    }

    private void leaveConsole(Runnable done) {
        closed = true;
        calls().call(new ConsoleCall.Leave(console, token), left -> done.run());
    }

    @Override
    protected void windDown(Runnable done) {
        leaveConsole(done);
    }

    @Override
    protected void flush() {
        if (!closed) {
            calls().post(new ConsoleCall.Leave(console, token));
        }
        for (Sent sent : messages.values()) {
            if (sent.waiter != null) {
                sent.waiter.deliver().accept(Rc3600Request.answer(Rc3600Answer.CANCELLED, 0));
            }
        }
        messages.clear();
    }

    @Override
    protected ObjectState inspect() {
        return new Facts()
                .with("terminal", console.name())
                .with("open", closed ? "no" : "yes")
                .with("messages", messages.size())
                .state(token, List.of());
    }
}
