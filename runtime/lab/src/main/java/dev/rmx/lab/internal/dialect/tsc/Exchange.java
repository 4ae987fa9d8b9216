package dev.rmx.lab.internal.dialect.tsc;

import akka.Done;
import akka.util.ByteString;
import dev.rmx.lab.internal.scenario.Args;
import dev.rmx.lab.internal.scenario.Frame;
import dev.rmx.lab.internal.scenario.Operation;
import dev.rmx.lab.internal.scenario.Result;
import dev.rmx.lab.internal.scenario.Scope;
import dev.rmx.lab.internal.scenario.Transfer;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Mailbox;
import dev.rmx.nucleus.Segment;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.TimeLimit;
import dev.rmx.nucleus.Token;
import dev.rmx.tsc.Controller;
import dev.rmx.tsc.IoCall;
import dev.rmx.tsc.IoResult;
import dev.rmx.tsc.TscConnection;
import java.util.Optional;
import java.util.function.BiFunction;

/** Basic I/O calls as the manual's tasks make them: the call with a response mailbox, then a wait there. */
final class Exchange {
    /** Reads what came to the response mailbox. */
    @FunctionalInterface
    interface Reading extends BiFunction<Frame, Token, Result> {}

    private Exchange() {}

    /**
     * @param subject names the response mailbox, unless the statement has one of its own
     * @param own with {@code response=}: the statement then ends with the sequential code
     */
    static Transfer of(
            String subject, Optional<Scope.Name> own, BiFunction<Frame, Mailbox, Call<Done>> call, Reading reading) {
        if (own.isPresent()) {
            return (frame, queued) -> frame.call(
                    call.apply(frame, frame.token(own.get().name(), Mailbox.class)),
                    made -> queued.accept(Operation.of(Result.of(made))));
        }
        return (frame, queued) -> {
            // A name that was never bound must fail here, where the failure is the statement's result.
            frame.token(subject);
            frame.responseMailbox(
                    subject,
                    response -> frame.call(call.apply(frame, response), made -> {
                        if (made.isOk()) {
                            queued.accept(collect(subject, response, reading));
                        } else {
                            frame.recycle(subject, response);
                            queued.accept(Operation.of(Result.of(made).withData(ByteString.emptyByteString())));
                        }
                    }));
        };
    }

    /** A call on a connection, with the statement's {@code response=}. */
    static Transfer on(
            Args args, String connection, BiFunction<Frame, TscConnection, IoCall<?>> call, Reading reading) {
        return of(
                connection,
                args.name("response", "mailbox"),
                (frame, response) -> call.apply(frame, frame.token(connection, TscConnection.class))
                        .respondTo(response),
                reading);
    }

    static Operation whole(Transfer transfer) {
        return (frame, done) -> transfer.issue(frame, collect -> collect.run(frame, done));
    }

    /** The status, the count, and for {@code E$IO} the unit status. */
    static Result result(Frame frame, Token segment) {
        IoResult io = IoResult.of(segment);
        if (io.status() != Status.IO) {
            return Result.of(io.status(), "").with("actual", io.actual());
        }
        return Result.of(io.status(), Controller.TERMINAL.describe(io.unitStatus()))
                .with("actual", io.actual())
                .with("unit-status", io.unitStatus());
    }

    /** For a call that sends either a new object, which gets this name, or a result segment. */
    static Reading binding(String name) {
        return (frame, object) -> {
            if (object instanceof Segment) {
                return result(frame, object);
            }
            frame.bind(name, object);
            return Result.OK;
        };
    }

    private static Operation collect(String subject, Mailbox response, Reading reading) {
        return (frame, done) -> frame.call(response.receive(TimeLimit.FOREVER), received -> {
            frame.recycle(subject, response);
            done.accept(reading.apply(frame, received.get().object()));
        });
    }
}
