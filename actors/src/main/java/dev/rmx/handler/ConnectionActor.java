package dev.rmx.handler;

import static java.util.Objects.requireNonNull;

import akka.Done;
import akka.actor.typed.ActorRef;
import akka.util.ByteString;
import dev.rmx.nucleus.Answer;
import dev.rmx.nucleus.Command;
import dev.rmx.nucleus.Mailbox;
import dev.rmx.nucleus.Message;
import dev.rmx.nucleus.ObjectState;
import dev.rmx.nucleus.Queueing;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Segment;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.TimeLimit;
import dev.rmx.nucleus.Token;
import dev.rmx.nucleus.internal.object.Blueprint;
import dev.rmx.nucleus.internal.object.LegacyObjectActor;
import dev.rmx.nucleus.internal.object.ObjectArgs;
import dev.rmx.terminal.Connection;
import dev.rmx.terminal.internal.QueueLimits;
import java.util.ArrayDeque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Speaks the Handler's protocol for callers who want only to print and read lines. */
final class ConnectionActor extends LegacyObjectActor<Connection> {
    private record HandlerConnection(ActorRef<Command> ref, String name) implements Connection {}

    record Plan(Handler handler) implements Blueprint<Connection> {
        @Override
        public Connection token(ActorRef<Command> ref, String name) {
            return new HandlerConnection(ref, name);
        }

        @Override
        public LegacyObjectActor<Connection> create(ObjectArgs<Connection> birth) {
            return new ConnectionActor(birth, handler.parts);
        }
    }

    private final Handler.Parts handler;
    private final QueueLimits limits;

    /** What to do with each segment when it comes back. */
    private final Map<Token, Consumer<Status>> away = new LinkedHashMap<>();

    /** Callers that want a line. A request cannot be taken back from the Handler, so a spare one serves the next. */
    private final ArrayDeque<Request> readers = new ArrayDeque<>(2);

    private int readsAway;
    private @Nullable Mailbox responses;

    private ConnectionActor(ObjectArgs<Connection> birth, Handler.Parts handler) {
        super(birth);
        this.handler = handler;
        this.limits = new QueueLimits(home.kernel().settings());
    }

    @Override
    protected void onStart(Request creation) {
        Consumer<Object> created = owe(creation);
        call(home.job().createMailbox(token.name() + ".response", Queueing.FIFO), made -> {
            if (made.isOk()) {
                responses = made.get();
                responses.receive(TimeLimit.FOREVER).tell(asCaller());
                created.accept(token);
            } else {
                created.accept(made);
                die();
            }
        });
    }

    @Override
    protected void onCall(Request request) {
        if (request.call() instanceof Connection.Print print) {
            print(print.text(), status -> finish(request, status, Done.done()));
        } else if (!(request.call() instanceof Connection.ReadLine read)) {
            refuseKind(request);
        } else if (handler.input() == null) {
            refuse(request, Status.NOT_CONFIGURED, "the output-only Handler takes no input");
        } else if (read.prompt().isEmpty()) {
            read(request, () -> {});
        } else if (handler.device().isScripted()) {
            // Keys from a pipe wait for the read, and their echo must follow the prompt.
            print(read.prompt(), status -> {
                if (status == Status.OK) {
                    read(request, () -> {});
                } else {
                    refuse(request, status, "");
                }
            });
        } else {
            // The Handler has no type-ahead, so the request must be there before the prompt invites keys.
            read(request, () -> print(read.prompt(), status -> {}));
        }
    }

    private void print(ByteString text, Consumer<Status> then) {
        int from = 0;
        do {
            ByteString piece = text.slice(from, Math.min(text.size(), from + HandlerRequest.LONGEST_WRITE));
            from += piece.size();
            Segment segment = HandlerRequest.asWrite(newSegment(piece.size()), piece);
            if (!limits.admit(segment.size())) {
                then.accept(Status.LIMIT);
                return;
            }
            send(handler.output(), segment, from == text.size() ? then : status -> {}, () -> {});
        } while (from < text.size());
    }

    private void read(Request request, Runnable queued) {
        readers.add(request);
        watch(request.caller());
        if (readsAway >= readers.size()) {
            queued.run();
            return;
        }
        Segment segment = HandlerRequest.asRead(newSegment(HandlerRequest.LONGEST_READ), HandlerRequest.LONGEST_READ);
        readsAway++;
        if (limits.admit(segment.size())) {
            send(requireNonNull(handler.input()), segment, status -> readEnded(segment, status), queued);
        } else {
            readEnded(segment, Status.LIMIT);
        }
    }

    private void readEnded(Segment segment, Status status) {
        readsAway--;
        if (status == Status.LIMIT) {
            if (readsAway < readers.size()) {
                finish(readers.removeLast(), status, Optional.empty());
            }
        } else if (!readers.isEmpty()) {
            finish(readers.remove(), status, lineOf(segment, status));
        }
    }

    @Override
    protected void withdraw(Request request) {
        if (readers.remove(request)) {
            refuse(request, Status.FLUSHING, "withdrawn");
        }
    }

    @Override
    protected void onStopped(ActorRef<?> actor) {
        readers.stream()
                .filter(reader -> reader.caller().actor().equals(actor))
                .toList()
                .forEach(this::withdraw);
    }

    private static Optional<ByteString> lineOf(Segment segment, Status status) {
        ByteString message = status == Status.OK ? HandlerRequest.content(segment) : ByteString.emptyByteString();
        if (message.isEmpty()) {
            return Optional.empty();
        }
        byte last = message.apply(message.size() - 1);
        return Optional.of(last == '\n' || last == 0x1B ? message.dropRight(1) : message);
    }

    private Segment newSegment(int content) {
        return new Segment(home.job(), "request", HandlerRequest.CONTENT + content);
    }

    private void send(Mailbox to, Segment segment, Consumer<Status> then, Runnable queued) {
        away.put(segment, then);
        call(to.send(segment, requireNonNull(responses)), sent -> {
            if (sent.isOk()) {
                queued.run();
            } else {
                returned(segment, sent.status() == Status.MEM ? Status.LIMIT : sent.status());
            }
        });
    }

    @Override
    protected void onAnswer(Answer<?> answer) {
        if (!answer.isOk()) {
            die();
            return;
        }
        answer.call().tell(asCaller());
        Segment segment = (Segment) answer.get(Message.class).object();
        returned(segment, HandlerRequest.status(segment));
    }

    private void returned(Segment segment, Status status) {
        Consumer<Status> then = away.remove(segment);
        if (then != null) {
            limits.release(segment.size());
            then.accept(status);
        }
    }

    private void finish(Request request, Status status, Object value) {
        if (status == Status.OK) {
            answer(request, value);
        } else {
            refuse(request, status, status == Status.LIMIT ? limits.explain() : "");
        }
    }

    @Override
    protected void windDown(Runnable done) {
        if (responses == null) {
            done.run();
        } else {
            call(responses.delete(), deleted -> done.run());
        }
    }

    @Override
    protected void flush() {
        List.copyOf(away.values()).forEach(then -> then.accept(Status.FLUSHING));
        away.clear();
    }

    @Override
    protected ObjectState inspect() {
        return state(List.of(), "requests", away.size());
    }
}
