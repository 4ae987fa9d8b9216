package dev.rmx.handler.internal;

import static java.util.Objects.requireNonNull;

import akka.Done;
import akka.actor.typed.ActorRef;
import akka.util.ByteString;
import dev.rmx.handler.HandlerRequest;
import dev.rmx.nucleus.Command;
import dev.rmx.nucleus.Mailbox;
import dev.rmx.nucleus.ObjectState;
import dev.rmx.nucleus.Queueing;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Segment;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.TimeLimit;
import dev.rmx.nucleus.Token;
import dev.rmx.nucleus.internal.object.Blueprint;
import dev.rmx.nucleus.internal.object.Facts;
import dev.rmx.nucleus.internal.object.ObjectActor;
import dev.rmx.nucleus.internal.object.ObjectArgs;
import dev.rmx.nucleus.internal.object.Reply;
import dev.rmx.terminal.Connection;
import dev.rmx.terminal.internal.ObjectPlan;
import dev.rmx.terminal.internal.QueueLimits;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Speaks the Handler's protocol for callers who want only to print and read lines. */
public final class ConnectionActor extends ObjectActor<Connection> {
    public record HandlerConnection(ActorRef<Command> ref, String name) implements Connection {}

    private final HandlerParts handler;
    private final QueueLimits limits;

    /** What to do with each segment when it comes back. */
    private final Map<Token, Consumer<Status>> away = new LinkedHashMap<>();

    /** Callers that want a line. A request cannot be taken back from the Handler, so a spare one serves the next. */
    private final ArrayDeque<Reply<Optional<ByteString>>> readers = new ArrayDeque<>(2);

    /** Callers whose prompt must leave before they read. */
    private final List<Reply<Optional<ByteString>>> prompting = new ArrayList<>(0);

    /** What spare requests have read, on a line that loses no key. */
    private final ArrayDeque<Optional<ByteString>> unclaimed = new ArrayDeque<>(0);

    private int readsAway;
    private @Nullable Mailbox responses;

    public static Blueprint<Connection> plan(HandlerParts handler) {
        return ObjectPlan.ofConnection(HandlerConnection::new, args -> new ConnectionActor(args, handler));
    }

    private ConnectionActor(ObjectArgs<Connection> args, HandlerParts handler) {
        super(args);
        this.handler = handler;
        this.limits = new QueueLimits(job.kernel().settings());
    }

    @Override
    protected void onStart(Reply<Connection> creation) {
        ObjectPlan.startWith(
                this, creation, job.job().createMailbox(token.name() + ".response", Queueing.FIFO), made -> {
                    responses = made;
                    awaitResponse(made);
                });
    }

    @Override
    protected void onCall(Request request) {
        if (request.call() instanceof Connection.Print print) {
            Reply<Done> reply = replies.to(request, print);
            print(print.text(), status -> finish(reply, status, Done.done()));
        } else if (request.call() instanceof Connection.ReadLine read) {
            readLine(read.prompt(), replies.to(request, read));
        } else {
            replies.refuseKind(request);
        }
    }

    private void readLine(ByteString prompt, Reply<Optional<ByteString>> reply) {
        if (handler.input() == null) {
            reply.refuse(Status.NOT_CONFIGURED, "the output-only Handler takes no input");
        } else if (prompt.isEmpty()) {
            read(reply, () -> {});
        } else if (handler.keysWait()) {
            // Keys wait for the read, and their echo must follow the prompt.
            prompting.add(reply);
            watch(reply.request().caller());
            print(prompt, status -> {
                if (prompting.remove(reply) && status == Status.OK) {
                    read(reply, () -> {});
                } else {
                    reply.refuse(status, "");
                }
            });
        } else {
            // The Handler has no type-ahead, so the request must be there before the prompt invites keys.
            read(reply, () -> print(prompt, status -> {}));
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

    private void read(Reply<Optional<ByteString>> reply, Runnable queued) {
        if (!unclaimed.isEmpty()) {
            reply.ok(unclaimed.remove());
            return;
        }
        readers.add(reply);
        watch(reply.request().caller());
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
        } else if (status == Status.OK && handler.keysWait()) {
            unclaimed.add(lineOf(segment, status));
        }
    }

    @Override
    protected void withdraw(Request request) {
        waiting().filter(reader -> reader.request().equals(request)).findFirst().ifPresent(this::withdraw);
    }

    @Override
    protected void onStopped(ActorRef<?> actor) {
        waiting()
                .filter(reader -> reader.request().caller().actor().equals(actor))
                .toList()
                .forEach(this::withdraw);
    }

    private Stream<Reply<Optional<ByteString>>> waiting() {
        return Stream.concat(readers.stream(), prompting.stream());
    }

    private void withdraw(Reply<Optional<ByteString>> reader) {
        readers.remove(reader);
        prompting.remove(reader);
        reader.refuse(Status.FLUSHING, "withdrawn");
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
        return new Segment(job.job(), "request", HandlerRequest.CONTENT + content);
    }

    private void send(Mailbox to, Segment segment, Consumer<Status> then, Runnable queued) {
        away.put(segment, then);
        calls().call(to.send(segment, requireNonNull(responses)), sent -> {
            if (sent.isOk()) {
                queued.run();
            } else {
                returned(segment, sent.status() == Status.MEM ? Status.LIMIT : sent.status());
            }
        });
    }

    private void awaitResponse(Mailbox mailbox) {
        calls().call(mailbox.receive(TimeLimit.FOREVER), answer -> {
            if (answer.isOk()) {
                awaitResponse(mailbox);
                Segment segment = answer.get().object().as(Segment.class);
                returned(segment, HandlerRequest.status(segment));
            } else {
                die();
            }
        });
    }

    private void returned(Segment segment, Status status) {
        Consumer<Status> then = away.remove(segment);
        if (then != null) {
            limits.release(segment.size());
            then.accept(status);
        }
    }

    private <R> void finish(Reply<R> reply, Status status, R value) {
        if (status == Status.OK) {
            reply.ok(value);
        } else {
            reply.refuse(status, status == Status.LIMIT ? limits.explain() : "");
        }
    }

    @Override
    protected void windDown(Runnable done) {
        if (responses == null) {
            done.run();
        } else {
            calls().call(responses.delete(), deleted -> done.run());
        }
    }

    @Override
    protected void flush() {
        List.copyOf(away.values()).forEach(then -> then.accept(Status.FLUSHING));
        away.clear();
    }

    @Override
    protected ObjectState inspect() {
        return new Facts().with("requests", away.size()).state(token, List.of());
    }
}
