package dev.rmx.lab.internal.scenario.verb;

import static java.util.Objects.requireNonNull;

import akka.util.ByteString;
import dev.rmx.devices.internal.LineEvent;
import dev.rmx.devices.internal.screen.Screen;
import dev.rmx.lab.internal.scenario.Args;
import dev.rmx.lab.internal.scenario.Dialect;
import dev.rmx.lab.internal.scenario.Frame;
import dev.rmx.lab.internal.scenario.Operation;
import dev.rmx.lab.internal.scenario.Scope;
import dev.rmx.lab.internal.scenario.Step;
import dev.rmx.lab.internal.scenario.Verb;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Mailbox;
import dev.rmx.terminal.Terminal;
import dev.rmx.terminal.internal.TerminalFactory;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;

/** The terminal statements that every driver has. What differs is left to the driver's {@link Dialect}. */
final class TerminalVerbs {
    private TerminalVerbs() {}

    static Map<String, Verb> verbs() {
        return Map.of(
                "terminal", TerminalVerbs::terminal,
                "connection", TerminalVerbs::connection,
                "type", TerminalVerbs::type,
                "carrier", TerminalVerbs::carrier,
                "signals", TerminalVerbs::signals,
                "drop-line", TerminalVerbs::dropLine,
                "read", TerminalVerbs::read,
                "write", TerminalVerbs::write,
                "close", TerminalVerbs::close);
    }

    private static Step terminal(Args args) {
        Scope scope = args.scope();
        String name = scope.newName(args);
        Map<String, Dialect> dialects = scope.language().dialects();
        Dialect dialect = requireNonNull(dialects.get(args.nextKeyword("driver", dialects.keySet())));
        Function<Frame, TerminalFactory> factory = dialect.terminal(args, scope.count(dialect) + 1);
        String job = Declarations.owner(args);
        Supplier<Screen> screen = dialect.screen(args);
        scope.modelScreen(name, screen);
        scope.declare(new Scope.Name(name, "terminal", args.line().number(), dialect, ""));
        return Step.call(args, (frame, done) -> {
            frame.run().transcript().modelScreen(name, screen);
            frame.create(
                    name,
                    factory.apply(frame)
                            .create(frame.job(job), name, frame.run().device(name)),
                    done);
        });
    }

    private static Step connection(Args args) {
        String name = args.scope().newName(args);
        Scope.Name terminal = args.nextName("terminal");
        Operation connect = terminal.driver().connection(args, name, terminal.name(), Declarations.owner(args));
        args.scope()
                .declare(new Scope.Name(name, "connection", args.line().number(), terminal.dialect(), terminal.name()));
        return Step.call(args, connect);
    }

    private static Step type(Args args) {
        String terminal = args.nextName("terminal").name();
        ByteString keys = args.nextText();
        return Step.call(args, Operation.calling(frame -> {
            frame.run().spend(keys.size());
            return frame.token(terminal, Terminal.class).type(keys);
        }));
    }

    private static Step carrier(Args args) {
        String terminal = args.nextName("terminal").name();
        boolean on = args.nextKeyword("carrier state", List.of("on", "off")).equals("on");
        return onTerminal(args, terminal, token -> token.carrier(on));
    }

    private static Step signals(Args args) {
        String terminal = args.nextName("terminal").name();
        boolean carrier = args.yes("carrier", false);
        boolean dataSetReady = args.yes("dsr", carrier);
        boolean ring = args.yes("ring", false);
        return onTerminal(args, terminal, token -> token.signals(carrier, dataSetReady, ring));
    }

    private static Step dropLine(Args args) {
        String terminal = args.nextName("terminal").name();
        int unitStatus = args.integer("unit-status", LineEvent.Lost.HUNG_UP, 0, 0xFFFF);
        return onTerminal(args, terminal, token -> token.dropLine(unitStatus));
    }

    private static Step onTerminal(Args args, String terminal, Function<Terminal, Call<?>> call) {
        return Step.call(args, Operation.calling(frame -> call.apply(frame.token(terminal, Terminal.class))));
    }

    private static Step read(Args args) {
        Scope.Name connection = args.nextName("connection");
        int count = args.nextInteger("a count", 0, 0xFFFF);
        return Step.transfer(args, connection.driver().read(args, connection, count));
    }

    private static Step write(Args args) {
        Scope.Name connection = args.nextName("connection");
        ByteString text = args.nextText();
        return Step.transfer(args, connection.driver().write(args, connection, text));
    }

    private static Step close(Args args) {
        Scope.Name name = args.nextName("");
        return switch (name.kind()) {
            case "connection" -> Step.call(args, name.driver().close(args, name));
            case "mailbox" ->
                Step.call(
                        args,
                        Operation.calling(
                                frame -> frame.token(name.name(), Mailbox.class).close()));
            default ->
                throw args.error("\"" + name.name() + "\" is a " + name.kind() + ", not a connection or a mailbox");
        };
    }
}
