package dev.rmx.lab.internal.dialect.tsc;

import akka.util.ByteString;
import dev.rmx.lab.internal.scenario.Args;
import dev.rmx.lab.internal.scenario.Frame;
import dev.rmx.lab.internal.scenario.Operation;
import dev.rmx.lab.internal.scenario.Result;
import dev.rmx.lab.internal.scenario.Step;
import dev.rmx.lab.internal.scenario.Verb;
import dev.rmx.nucleus.Mailbox;
import dev.rmx.nucleus.Semaphore;
import dev.rmx.nucleus.TimeLimit;
import dev.rmx.tsc.FileOperation;
import dev.rmx.tsc.IoCall;
import dev.rmx.tsc.TerminalAttributes;
import dev.rmx.tsc.TscConnection;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** The statements for an open connection, beyond reading and writing. */
final class ConnectionVerbs {
    private static final List<String> ATTRIBUTES =
            List.of("connection-flags", "terminal-flags", "input-baud", "output-baud", "scroll");

    private ConnectionVerbs() {}

    static Map<String, Verb> verbs() {
        return Map.of(
                "lock", args -> request(args, connection(args), (frame, token) -> token.lock()),
                "unlock", args -> request(args, connection(args), (frame, token) -> token.unlock()),
                "get-attributes", ConnectionVerbs::getAttributes,
                "set-attributes", ConnectionVerbs::setAttributes,
                "set-signal", ConnectionVerbs::setSignal,
                "file-operation", ConnectionVerbs::fileOperation,
                "wait-io", ConnectionVerbs::waitIo);
    }

    private static Step getAttributes(Args args) {
        return Step.transfer(
                args, Exchange.on(args, connection(args), (frame, token) -> token.getAttributes(), (frame, segment) -> {
                    Result result = Exchange.result(frame, segment);
                    List<Integer> values = result.isOk() ? values(TerminalAttributes.of(segment)) : List.of();
                    for (int i = 0; i < values.size(); i++) {
                        result = result.with(ATTRIBUTES.get(i), values.get(i));
                    }
                    return result;
                }));
    }

    /** Gets the attributes and sets them again, with those that the statement gives. */
    private static Step setAttributes(Args args) {
        String name = connection(args);
        List<Integer> given = ATTRIBUTES.stream()
                .map(key -> args.integer(key, -1, 0, Integer.MAX_VALUE))
                .toList();
        return Step.call(args, (frame, done) -> {
            TscConnection token = frame.token(name, TscConnection.class);
            frame.call(token.getAttributes(), got -> {
                if (!got.isOk()) {
                    done.accept(Result.of(got));
                    return;
                }
                List<Integer> now = values(got.get());
                int[] next = IntStream.range(0, now.size())
                        .map(i -> given.get(i) < 0 ? now.get(i) : given.get(i))
                        .toArray();
                frame.call(
                        token.setAttributes(new TerminalAttributes(next[0], next[1], next[2], next[3], next[4])),
                        set -> done.accept(Result.of(set)));
            });
        });
    }

    private static List<Integer> values(TerminalAttributes of) {
        return List.of(of.connectionFlags(), of.terminalFlags(), of.inputBaud(), of.outputBaud(), of.scrollLines());
    }

    private static Step setSignal(Args args) {
        String name = connection(args);
        ByteString key = args.nextText();
        if (key.size() != 1) {
            throw args.error("a signal character is one byte");
        }
        int character = key.head() & 0xFF;
        if (args.nextIs("none")) {
            return request(args, name, (frame, token) -> token.clearSignal(character));
        }
        String semaphore = args.nextName("semaphore").name();
        return request(
                args, name, (frame, token) -> token.setSignal(character, frame.token(semaphore, Semaphore.class)));
    }

    private static Step fileOperation(Args args) {
        String name = connection(args);
        List<String> words = Arrays.stream(FileOperation.values())
                .map(each -> each.name().toLowerCase(Locale.ROOT).replace('_', '-'))
                .toList();
        FileOperation operation = FileOperation.values()[words.indexOf(args.nextKeyword("file operation", words))];
        return request(args, name, (frame, token) -> token.fileOperation(operation));
    }

    private static Step waitIo(Args args) {
        String name = connection(args);
        String mailbox = args.nextName("mailbox").name();
        TimeLimit limit = args.timeLimit();
        return Step.call(
                args,
                Operation.calling(
                        frame -> frame.token(name, TscConnection.class)
                                .waitIo(frame.token(mailbox, Mailbox.class), limit),
                        "actual",
                        actual -> actual));
    }

    private static String connection(Args args) {
        return TscDialect.nextOwn(args, "connection");
    }

    private static Step request(Args args, String name, BiFunction<Frame, TscConnection, IoCall<?>> call) {
        return Step.transfer(args, Exchange.on(args, name, call, Exchange::result));
    }
}
