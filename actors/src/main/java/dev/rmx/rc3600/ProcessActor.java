package dev.rmx.rc3600;

import akka.Done;
import akka.actor.typed.ActorRef;
import akka.util.ByteString;
import dev.rmx.devices.internal.Bytes;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Caller;
import dev.rmx.nucleus.Command;
import dev.rmx.nucleus.ObjectState;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.internal.object.Blueprint;
import dev.rmx.nucleus.internal.object.LegacyObjectActor;
import dev.rmx.nucleus.internal.object.ObjectArgs;
import dev.rmx.nucleus.internal.object.Settings;
import dev.rmx.terminal.Connection;
import java.nio.charset.StandardCharsets;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A process. It passes its callers' messages to the console, and keeps each answer until it is collected. */
final class ProcessActor extends LegacyObjectActor<Rc3600Process> {
    record Plan(Rc3600Terminal console) implements Blueprint<Rc3600Process> {
        @Override
        public Rc3600Process token(ActorRef<Command> ref, String name) {
            return new Rc3600Process(ref, name);
        }

        @Override
        public LegacyObjectActor<Rc3600Process> create(ObjectArgs<Rc3600Process> birth) {
            return new ProcessActor(birth, console);
        }
    }

    /** A message whose answer nobody has been given yet. */
    private static final class Sent {
        @Nullable
        Request waiter;

        @Nullable
        Rc3600Answer answer;
    }

    private static final Rc3600Message LINE = Rc3600Message.input(4096);
    private static final int CONTROL_C = 3;
    private static final int CONTROL_Z = 26;
    /** The number of every buffer that found no room. It takes none itself, since its answer is always the same. */
    private static final long REFUSED = 0;

    private final Rc3600Terminal console;
    private final Map<Long, Sent> messages = new LinkedHashMap<>(2);
    private long numbers;
    private long uncollectedBytes;
    private boolean closed;

    private ProcessActor(ObjectArgs<Rc3600Process> birth, Rc3600Terminal console) {
        super(birth);
        this.console = console;
    }

    @Override
    protected void onStart(Request creation) {
        Consumer<Object> created = owe(creation);
        call(new ConsoleCall.Join(console, token), joined -> {
            created.accept(joined.isOk() ? token : joined);
            if (!joined.isOk()) {
                die();
            }
        });
    }

    @Override
    protected void onCall(Request request) {
        Call<?> call = request.call();
        if (call instanceof ProcessCall.WaitAnswer wait) {
            collect(request, wait.buffer());
        } else if (!(call instanceof ProcessCall || call instanceof Connection.ConnectionCall)) {
            refuseKind(request);
        } else if (closed) {
            refuse(request, Status.CONTEXT, "it is closed");
        } else if (call instanceof ProcessCall.Exchange exchange) {
            exchange(request, exchange.message(), null);
        } else if (call instanceof Connection.Print print) {
            exchange(request, Rc3600Message.output(withoutNuls(print.text())), null);
        } else if (call instanceof Connection.ReadLine read) {
            exchange(request, LINE, withoutNuls(read.prompt()));
        } else if (call instanceof ProcessCall.SendMessage send) {
            Rc3600Process.Buffer buffer =
                    new Rc3600Process.Buffer(token, send(new Sent(), send.message(), null, request.caller()));
            Consumer<Object> reply = owe(request);
            call(new ConsoleCall.Confirm(console), queued -> reply.accept(buffer));
        } else {
            Consumer<Object> reply = owe(request);
            leaveConsole(() -> reply.accept(Done.done()));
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

    private void exchange(Request request, Rc3600Message message, @Nullable ByteString prompt) {
        Sent sent = new Sent();
        sent.waiter = request;
        watch(request.caller());
        if (send(sent, message, prompt, request.caller()) == REFUSED) {
            deliver(request, Rc3600Answer.of(Rc3600Answer.LIMIT, 0));
        }
    }

    private long send(Sent sent, Rc3600Message message, @Nullable ByteString prompt, Caller by) {
        Settings limits = home.kernel().settings();
        if (messages.size() >= limits.queuedRequests() || uncollectedBytes > limits.queuedBytes()) {
            return REFUSED;
        }
        long number = ++numbers;
        messages.put(number, sent);
        call(
                new ConsoleCall.Transput(console, token, number, message, prompt, by),
                answer ->
                        returned(number, answer.isOk() ? answer.get() : Rc3600Answer.of(Rc3600Answer.DISCONNECTED, 0)));
        return number;
    }

    private void returned(long number, Rc3600Answer result) {
        Sent sent = messages.get(number);
        if (sent != null && sent.waiter != null) {
            messages.remove(number);
            deliver(sent.waiter, result);
        } else if (sent != null) {
            sent.answer = result;
            uncollectedBytes += result.data().size();
        }
    }

    private void collect(Request request, Rc3600Process.Buffer buffer) {
        Sent sent = messages.get(buffer.number());
        if (!buffer.sender().equals(token)) {
            refuse(
                    request,
                    Status.PARAM,
                    "the buffer belongs to " + buffer.sender().describe());
        } else if (buffer.number() == REFUSED) {
            deliver(request, Rc3600Answer.of(Rc3600Answer.LIMIT, 0));
        } else if (sent == null || sent.waiter != null) {
            refuse(request, Status.CONTEXT, "the buffer's answer has been collected, or another caller waits for it");
        } else if (sent.answer == null) {
            sent.waiter = request;
            watch(request.caller());
        } else {
            messages.remove(buffer.number());
            uncollectedBytes -= sent.answer.data().size();
            deliver(request, sent.answer);
        }
    }

    private void deliver(Request request, Rc3600Answer result) {
        if (request.call() instanceof ProcessCall) {
            answer(request, result);
            return;
        }
        switch (result.status()) {
            case Rc3600Answer.DISCONNECTED -> refuse(request, Status.IO, "the line has gone");
            case Rc3600Answer.CANCELLED -> refuse(request, Status.FLUSHING, "the process has been closed");
            case Rc3600Answer.LIMIT -> refuse(request, Status.LIMIT, "too much is queued; see rmx.limits");
            default -> answer(request, request.call() instanceof Connection.Print ? Done.done() : lineOf(result));
        }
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
            Request waiter = entry.getValue().waiter;
            if (waiter != null && which.test(waiter)) {
                entry.getValue().waiter = null;
                if (!(waiter.call() instanceof ProcessCall.WaitAnswer)) {
                    new ConsoleCall.Recall(console, token, entry.getKey()).post(asCaller());
                    each.remove();
                }
                refuse(waiter, Status.FLUSHING, why);
            }
        }
    }

    private void leaveConsole(Runnable done) {
        closed = true;
        call(new ConsoleCall.Leave(console, token), left -> done.run());
    }

    @Override
    protected void windDown(Runnable done) {
        leaveConsole(done);
    }

    @Override
    protected void flush() {
        if (!closed) {
            new ConsoleCall.Leave(console, token).post(asCaller());
        }
        for (Sent sent : messages.values()) {
            if (sent.waiter != null) {
                deliver(sent.waiter, Rc3600Answer.of(Rc3600Answer.CANCELLED, 0));
            }
        }
        messages.clear();
    }

    @Override
    protected ObjectState inspect() {
        return state(List.of(), "terminal", console.name(), "open", closed ? "no" : "yes", "messages", messages.size());
    }
}
