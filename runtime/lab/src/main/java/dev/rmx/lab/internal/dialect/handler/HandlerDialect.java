package dev.rmx.lab.internal.dialect.handler;

import akka.Done;
import akka.actor.typed.ActorRef;
import akka.util.ByteString;
import dev.rmx.handler.Handler;
import dev.rmx.handler.HandlerConfig;
import dev.rmx.handler.HandlerRequest;
import dev.rmx.handler.internal.HandlerOptions;
import dev.rmx.lab.internal.scenario.Args;
import dev.rmx.lab.internal.scenario.Dialect;
import dev.rmx.lab.internal.scenario.Frame;
import dev.rmx.lab.internal.scenario.Operation;
import dev.rmx.lab.internal.scenario.Result;
import dev.rmx.lab.internal.scenario.Scope;
import dev.rmx.lab.internal.scenario.Transfer;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Command;
import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.Mailbox;
import dev.rmx.nucleus.ObjectType;
import dev.rmx.nucleus.RmxException;
import dev.rmx.nucleus.Segment;
import dev.rmx.nucleus.Semaphore;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.TimeLimit;
import dev.rmx.nucleus.Token;
import dev.rmx.terminal.internal.TerminalFactory;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;

/** Speaks the Handler's protocol as the manual's tasks do: look the mailboxes up, send a segment, wait for it. */
public final class HandlerDialect implements Dialect {
    /** A connection to a Handler is no object, only the knowledge of its mailboxes. */
    private record User(String name, Optional<Mailbox> input, Mailbox output, AtomicBoolean closed) implements Token {
        @Override
        public ActorRef<Command> ref() {
            return output.ref();
        }

        @Override
        public ObjectType type() {
            return ObjectType.CONNECTION;
        }
    }

    /** The options that shape a request, good or bad. */
    private record Shape(
            int function,
            int count,
            int size,
            Optional<Scope.Name> using,
            boolean silent,
            Optional<Scope.Name> response) {
        static Shape read(Args args, int function, int count) {
            boolean silent =
                    args.word("response").filter("none"::equalsIgnoreCase).isPresent();
            return new Shape(
                    args.integer("function", function, 0, 0xFFFF),
                    count,
                    args.integer(
                            "segment", Math.min(Segment.MAX_SIZE, HandlerRequest.CONTENT + count), 1, Segment.MAX_SIZE),
                    args.name("using", "segment"),
                    silent,
                    silent ? Optional.empty() : args.name("response", ""));
        }

        Segment build(Frame frame, ByteString content) {
            Segment segment = using.map(name -> frame.token(name.name(), Segment.class))
                    .orElseGet(() -> new Segment(frame.run().root(), "request", size));
            Segment header = new Segment(frame.run().root(), "header", HandlerRequest.CONTENT)
                    .putWord(HandlerRequest.FUNCTION, function)
                    .putWord(HandlerRequest.COUNT, count);
            frame.run().spend(segment.size());
            return segment.write(
                    0, header.read(0, header.size()).concat(content).take(segment.size()));
        }
    }

    @Override
    public String driver() {
        return "handler";
    }

    @Override
    public Function<Frame, TerminalFactory> terminal(Args args, int number) {
        HandlerConfig config = HandlerOptions.read(args, number);
        Optional<Scope.Name> abort = args.name("abort", "semaphore");
        return frame -> (job, name, device) -> Handler.create(
                job,
                name,
                device,
                abort.map(semaphore -> config.withAbort(
                                frame.token(semaphore.name(), Semaphore.class).sendUnits(1)))
                        .orElse(config));
    }

    @Override
    public Operation connection(Args args, String name, String terminal, String job) {
        return (frame, done) -> {
            Handler handler = frame.token(terminal, Handler.class);
            Job root = frame.run().root();
            frame.call(root.lookup(handler.output().name(), TimeLimit.NO_WAIT), output -> {
                if (output.isOk()) {
                    frame.bind(
                            name, new User(name, handler.input(), output.get().as(Mailbox.class), new AtomicBoolean()));
                }
                done.accept(Result.of(output));
            });
        };
    }

    @Override
    public Transfer read(Args args, Scope.Name connection, int count) {
        return request(
                connection.name(), true, Shape.read(args, HandlerRequest.F_READ, count), ByteString.emptyByteString());
    }

    @Override
    public Transfer write(Args args, Scope.Name connection, ByteString text) {
        if (text.size() > 0xFFFF) {
            throw args.error("COUNT is a word, so a request to the Handler has at most 65535 bytes");
        }
        return request(connection.name(), false, Shape.read(args, HandlerRequest.F_WRITE, text.size()), text);
    }

    private static Transfer request(String connection, boolean isRead, Shape shape, ByteString content) {
        return (frame, queued) -> {
            User user = frame.token(connection, User.class);
            frame.run().touch(user.closed());
            if (user.closed().get()) {
                throw new RmxException(Status.CONTEXT, "the connection is closed");
            }
            if (isRead && user.input().isEmpty()) {
                throw new RmxException(Status.NOT_CONFIGURED, "the output-only Handler has no input mailbox");
            }
            Mailbox to = isRead ? user.input().orElseThrow() : user.output();
            Segment segment = shape.build(frame, content);
            if (shape.silent() || shape.response().isPresent()) {
                Call<Done> send = shape.silent()
                        ? to.send(segment)
                        : to.send(segment, frame.token(shape.response().get().name()));
                frame.call(send, sent -> queued.accept(Operation.of(Result.of(sent))));
                return;
            }
            frame.responseMailbox(
                    connection,
                    response -> frame.call(
                            to.send(segment, response),
                            sent -> queued.accept(
                                    sent.isOk()
                                            ? collect(connection, response, isRead)
                                            : Operation.of(Result.of(sent).withData(ByteString.emptyByteString())))));
        };
    }

    private static Operation collect(String connection, Mailbox response, boolean isRead) {
        return (frame, done) -> frame.call(response.receive(TimeLimit.FOREVER), received -> {
            frame.recycle(connection, response);
            Segment segment = received.get().object().as(Segment.class);
            Result result = Result.of(HandlerRequest.status(segment), "");
            ByteString content = HandlerRequest.content(segment);
            done.accept(isRead ? result.withData(content) : result.with("actual", content.size()));
        });
    }

    @Override
    public Operation close(Args args, Scope.Name connection) {
        return delete(connection);
    }

    @Override
    public Operation delete(Scope.Name connection) {
        return (frame, done) -> {
            AtomicBoolean closed = frame.token(connection.name(), User.class).closed();
            frame.run().touch(closed);
            done.accept(closed.getAndSet(true) ? Result.of(Status.CONTEXT, "the connection is closed") : Result.OK);
        };
    }
}
