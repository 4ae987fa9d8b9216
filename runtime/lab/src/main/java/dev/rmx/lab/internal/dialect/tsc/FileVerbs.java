package dev.rmx.lab.internal.dialect.tsc;

import akka.Done;
import dev.rmx.lab.internal.scenario.Args;
import dev.rmx.lab.internal.scenario.Dialect;
import dev.rmx.lab.internal.scenario.Frame;
import dev.rmx.lab.internal.scenario.Scope;
import dev.rmx.lab.internal.scenario.Step;
import dev.rmx.lab.internal.scenario.Verb;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Mailbox;
import dev.rmx.tsc.DeviceConnection;
import dev.rmx.tsc.LogicalDevice;
import dev.rmx.tsc.OpenMode;
import dev.rmx.tsc.Sharing;
import dev.rmx.tsc.TscConnection;
import dev.rmx.tsc.TscTerminal;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;

/** The statements that attach terminals, and make and open connections step by step. */
record FileVerbs(Dialect dialect) {
    private static final String DEVICE = "device";
    private static final String LOGICAL = "logical-device";

    Map<String, Verb> verbs() {
        return Map.of(
                "attach-device", this::attachDevice,
                "detach-device", FileVerbs::detachDevice,
                "logical-device", this::logicalDevice,
                "attach-file", this::attachFile,
                "create-file", this::attachFile,
                "open-file", this::openFile,
                "open", FileVerbs::open,
                "delete-connection", FileVerbs::deleteConnection);
    }

    static OpenMode mode(Args args) {
        return OpenMode.valueOf(args.choice("mode", "both", "read", "write").toUpperCase(Locale.ROOT));
    }

    static Sharing sharing(Args args) {
        return Sharing.valueOf(
                args.choice("share", "all", "none", "readers", "writers").toUpperCase(Locale.ROOT));
    }

    private Step attachDevice(Args args) {
        String name = args.scope().newName(args);
        String terminal = TscDialect.nextOwn(args, "terminal");
        String job = declare(args, name, DEVICE, terminal);
        return exchange(
                args,
                terminal,
                (frame, response) ->
                        frame.token(terminal, TscTerminal.class).attachDevice(frame.job(job), name, response),
                Exchange.binding(name));
    }

    private static Step detachDevice(Args args) {
        String name = args.nextName(DEVICE).name();
        boolean hard = args.flag("hard");
        return exchange(
                args,
                name,
                (frame, response) -> frame.token(name, DeviceConnection.class).detach(hard, response),
                Exchange::result);
    }

    private Step logicalDevice(Args args) {
        String name = args.scope().newName(args);
        String logicalName = args.nextText().utf8String();
        String terminal = TscDialect.nextOwn(args, "terminal");
        String job = declare(args, name, LOGICAL, terminal);
        return Step.call(
                args,
                (frame, done) -> frame.create(
                        name,
                        LogicalDevice.attach(frame.job(job), logicalName, frame.token(terminal, TscTerminal.class)),
                        done));
    }

    private Step attachFile(Args args) {
        String name = args.scope().newName(args);
        Scope.Name prefix = args.nextName("");
        if (!prefix.kind().equals(DEVICE) && !prefix.kind().equals(LOGICAL)) {
            throw args.error("\"" + prefix.name() + "\" is a " + prefix.kind() + ", not a device or logical-device");
        }
        String job = declare(args, name, "connection", prefix.terminal());
        return exchange(
                args,
                prefix.name(),
                (frame, response) -> frame.token(prefix.name()) instanceof LogicalDevice logical
                        ? logical.attachFile(frame.job(job), name, response)
                        : frame.token(prefix.name(), DeviceConnection.class).attachFile(frame.job(job), name, response),
                Exchange.binding(name));
    }

    private Step openFile(Args args) {
        String name = args.scope().newName(args);
        Scope.Name prefix = args.nextName(LOGICAL);
        OpenMode mode = mode(args);
        Sharing sharing = sharing(args);
        String job = declare(args, name, "connection", prefix.terminal());
        return Step.call(
                args,
                (frame, done) -> frame.create(
                        name,
                        frame.token(prefix.name(), LogicalDevice.class).connect(frame.job(job), name, mode, sharing),
                        done));
    }

    private static Step open(Args args) {
        String name = TscDialect.nextOwn(args, "connection");
        OpenMode mode = mode(args);
        Sharing sharing = sharing(args);
        return Step.transfer(
                args, Exchange.on(args, name, (frame, token) -> token.open(mode, sharing), Exchange::result));
    }

    private static Step deleteConnection(Args args) {
        String name = TscDialect.nextOwn(args, "connection");
        return exchange(
                args,
                name,
                (frame, response) -> frame.token(name, TscConnection.class).delete(response),
                Exchange::result);
    }

    private static Step exchange(
            Args args, String subject, BiFunction<Frame, Mailbox, Call<Done>> call, Exchange.Reading reading) {
        return Step.call(args, Exchange.whole(Exchange.of(subject, Optional.empty(), call, reading)));
    }

    /** Declares the name, and returns that of the job which is to own the object. */
    private String declare(Args args, String name, String kind, String terminal) {
        String job = args.name("job", "job").map(Scope.Name::name).orElse("");
        args.scope().declare(new Scope.Name(name, kind, args.line().number(), dialect, terminal));
        return job;
    }
}
