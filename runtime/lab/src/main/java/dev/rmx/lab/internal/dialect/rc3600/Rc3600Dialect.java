package dev.rmx.lab.internal.dialect.rc3600;

import akka.util.ByteString;
import dev.rmx.devices.internal.screen.F13Screen;
import dev.rmx.devices.internal.screen.F15Screen;
import dev.rmx.devices.internal.screen.RcPrinterScreen;
import dev.rmx.devices.internal.screen.Screen;
import dev.rmx.lab.internal.scenario.Args;
import dev.rmx.lab.internal.scenario.Dialect;
import dev.rmx.lab.internal.scenario.Frame;
import dev.rmx.lab.internal.scenario.Operation;
import dev.rmx.lab.internal.scenario.Result;
import dev.rmx.lab.internal.scenario.Scope;
import dev.rmx.lab.internal.scenario.Step;
import dev.rmx.lab.internal.scenario.Transfer;
import dev.rmx.lab.internal.scenario.Verb;
import dev.rmx.rc3600.Rc3600Answer;
import dev.rmx.rc3600.Rc3600Message;
import dev.rmx.rc3600.Rc3600Process;
import dev.rmx.rc3600.Rc3600Terminal;
import dev.rmx.rc3600.internal.Rc3600Options;
import dev.rmx.terminal.internal.TerminalFactory;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;

/** A connection is a process, and a read, write or control statement is one message from it. */
public final class Rc3600Dialect implements Dialect {
    private static final int LARGEST_WORD = 0xFFFF;

    @Override
    public String driver() {
        return "rc3600";
    }

    @Override
    public Function<Frame, TerminalFactory> terminal(Args args, int number) {
        TerminalFactory factory = Rc3600Options.factory(args, number);
        return frame -> factory;
    }

    @Override
    public Supplier<Screen> screen(Args args) {
        return switch (Rc3600Options.model(args)) {
            case F12 -> RcPrinterScreen::f12;
            case F13 -> F13Screen::new;
            case F14 -> RcPrinterScreen::f14;
            case F15 -> F15Screen::f15;
            case F16 -> F15Screen::f16;
        };
    }

    @Override
    public Operation connection(Args args, String name, String terminal, String job) {
        return (frame, done) ->
                frame.create(name, frame.token(terminal, Rc3600Terminal.class).connect(frame.job(job), name), done);
    }

    @Override
    public Transfer read(Args args, Scope.Name connection, int count) {
        int operation =
                (args.flag("attention") ? Rc3600Message.attention(count) : Rc3600Message.input(count)).operation();
        int seconds = 0;
        Optional<Duration> timeout = args.duration("timeout");
        if (timeout.isPresent()) {
            long whole = timeout.get().plusSeconds(1).minusNanos(1).toSeconds();
            if (whole > LARGEST_WORD) {
                throw args.error("timeout", "mess3 is a word, so the limit is at most 65535s");
            }
            seconds = (int) whole;
            operation |= Rc3600Message.inputWithTimeout(count, seconds).operation();
        }
        return transfer(args, connection, new Rc3600Message(operation, count, ByteString.emptyByteString(), seconds));
    }

    @Override
    public Transfer write(Args args, Scope.Name connection, ByteString text) {
        int count = args.integer("count", text.size(), 0, text.size());
        return transfer(
                args, connection, new Rc3600Message(Rc3600Message.output(text).operation(), count, text, 0));
    }

    private Step control(Args args) {
        Scope.Name connection = args.nextName("connection");
        if (!(connection.driver() instanceof Rc3600Dialect)) {
            throw args.error("only a connection to an rc3600 terminal sends control messages");
        }
        return Step.transfer(args, transfer(args, connection, Rc3600Message.control()));
    }

    /** Sends the message, with any of its words that the statement overrides. */
    private static Transfer transfer(Args args, Scope.Name connection, Rc3600Message usual) {
        int operation = args.integer("operation", usual.operation(), 0, LARGEST_WORD);
        int mess3 = args.integer("mess3", usual.mess3(), 0, LARGEST_WORD);
        Rc3600Message message =
                args.checked("operation", () -> new Rc3600Message(operation, usual.count(), usual.data(), mess3));
        return (frame, queued) -> {
            Rc3600Process process = frame.token(connection.name(), Rc3600Process.class);
            frame.call(
                    process.sendMessage(message),
                    sent -> queued.accept(sent.isOk() ? collect(sent.get()) : Operation.of(Result.of(sent))));
        };
    }

    private static Operation collect(Rc3600Process.Buffer buffer) {
        return (frame, done) -> frame.call(
                buffer.sender().waitAnswer(buffer),
                answer -> done.accept(answer.isOk() ? resultOf(answer.get()) : Result.of(answer)));
    }

    /** Attention is something that the process asked to hear of, so it is no failure. */
    private static Result resultOf(Rc3600Answer answer) {
        return Result.named(answer.statusName(), answer.status() == 0 || answer.status() == Rc3600Answer.ATTENTION)
                .with("data", answer.data())
                .with("actual", answer.count())
                .with("status-word", answer.status());
    }

    @Override
    public Operation close(Args args, Scope.Name connection) {
        return Operation.calling(
                frame -> frame.token(connection.name(), Rc3600Process.class).close());
    }

    @Override
    public Map<String, Verb> verbs() {
        return Map.of("control", this::control);
    }

    @Override
    public Set<String> statuses() {
        return Set.of("0", "attention", "timer", "disconnected", "cancelled", "limit");
    }

    @Override
    public Set<String> fields() {
        return Set.of("status-word");
    }
}
