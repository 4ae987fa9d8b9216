package dev.rmx.lab.internal.dialect.tsc;

import akka.util.ByteString;
import dev.rmx.devices.internal.screen.Adm3aScreen;
import dev.rmx.devices.internal.screen.AnsiScreen;
import dev.rmx.devices.internal.screen.Isbx270Screen;
import dev.rmx.devices.internal.screen.Screen;
import dev.rmx.devices.internal.screen.Vt52Screen;
import dev.rmx.lab.internal.scenario.Args;
import dev.rmx.lab.internal.scenario.Dialect;
import dev.rmx.lab.internal.scenario.Frame;
import dev.rmx.lab.internal.scenario.Operation;
import dev.rmx.lab.internal.scenario.Scope;
import dev.rmx.lab.internal.scenario.Transfer;
import dev.rmx.lab.internal.scenario.Verb;
import dev.rmx.nucleus.Segment;
import dev.rmx.terminal.internal.TerminalFactory;
import dev.rmx.tsc.Board;
import dev.rmx.tsc.IoResult;
import dev.rmx.tsc.OpenMode;
import dev.rmx.tsc.Sharing;
import dev.rmx.tsc.TscConnection;
import dev.rmx.tsc.TscTerminal;
import dev.rmx.tsc.internal.TscOptions;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;

/** The Terminal Support Code in scenarios. */
public final class TscDialect implements Dialect {
    /** As far apart as the Terminal Support Code takes them to be after a reset. */
    private static final int TAB_INTERVAL = 4;

    @Override
    public String driver() {
        return "tsc";
    }

    @Override
    public Function<Frame, TerminalFactory> terminal(Args args, int number) {
        args.expectOptions("screen");
        TerminalFactory factory = TscOptions.factory(args, number);
        return frame -> factory;
    }

    @Override
    public Supplier<Screen> screen(Args args) {
        int width = TscOptions.width(args);
        int height = TscOptions.height(args);
        if (TscOptions.board(args) == Board.ISBX_270 && args.word("screen").isEmpty()) {
            return () -> new Isbx270Screen(width, height);
        }
        return switch (args.choice("screen", "ansi", "adm3a", "vt52")) {
            case "adm3a" -> () -> new Adm3aScreen(width, height);
            case "vt52" -> () -> new Vt52Screen(width, height);
            default -> () -> new AnsiScreen(width, height, TAB_INTERVAL);
        };
    }

    @Override
    public Operation connection(Args args, String name, String terminal, String job) {
        OpenMode mode = FileVerbs.mode(args);
        Sharing sharing = FileVerbs.sharing(args);
        return (frame, done) -> frame.create(
                name, frame.token(terminal, TscTerminal.class).connect(frame.job(job), name, mode, sharing), done);
    }

    @Override
    public Transfer read(Args args, Scope.Name connection, int count) {
        String name = connection.name();
        Optional<Scope.Name> own = args.name("response", "mailbox");
        return (frame, queued) -> {
            Segment buffer = new Segment(frame.run().root(), "buffer", Math.max(1, count));
            Exchange.of(
                            name,
                            own,
                            (issuer, response) -> issuer.token(name, TscConnection.class)
                                    .read(buffer, count)
                                    .respondTo(response),
                            (collector, result) -> Exchange.result(collector, result)
                                    .withData(buffer.read(0, IoResult.of(result).actual())))
                    .issue(frame, queued);
        };
    }

    @Override
    public Transfer write(Args args, Scope.Name connection, ByteString text) {
        boolean verbatim = args.flag("verbatim");
        return Exchange.on(
                args,
                connection.name(),
                (frame, token) -> {
                    frame.run().spend(text.size());
                    return verbatim ? token.writeVerbatim(text) : token.write(text);
                },
                Exchange::result);
    }

    @Override
    public Operation close(Args args, Scope.Name connection) {
        return Operation.calling(
                frame -> frame.token(connection.name(), TscConnection.class).close());
    }

    @Override
    public Map<String, Verb> verbs() {
        Map<String, Verb> verbs = new HashMap<>(new FileVerbs(this).verbs());
        verbs.putAll(ConnectionVerbs.verbs());
        return verbs;
    }

    @Override
    public Set<String> fields() {
        return Set.of("unit-status", "connection-flags", "terminal-flags", "input-baud", "output-baud", "scroll");
    }

    /** The next word, which must name a terminal or connection of this driver. */
    static String nextOwn(Args args, String kind) {
        Scope.Name name = args.nextName(kind);
        if (!(name.dialect() instanceof TscDialect)) {
            throw args.error("\"" + name.name() + "\" is a " + name.driver().driver() + " " + kind
                    + "; this statement needs a tsc one");
        }
        return name.name();
    }
}
