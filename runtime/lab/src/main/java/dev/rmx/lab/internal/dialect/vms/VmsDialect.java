package dev.rmx.lab.internal.dialect.vms;

import akka.util.ByteString;
import dev.rmx.devices.internal.screen.AnsiScreen;
import dev.rmx.devices.internal.screen.Screen;
import dev.rmx.lab.internal.scenario.Args;
import dev.rmx.lab.internal.scenario.Dialect;
import dev.rmx.lab.internal.scenario.Frame;
import dev.rmx.lab.internal.scenario.Operation;
import dev.rmx.lab.internal.scenario.Scope;
import dev.rmx.lab.internal.scenario.Step;
import dev.rmx.lab.internal.scenario.Transfer;
import dev.rmx.lab.internal.scenario.Verb;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Mailbox;
import dev.rmx.terminal.internal.TerminalFactory;
import dev.rmx.vms.AstTrigger;
import dev.rmx.vms.HostLink;
import dev.rmx.vms.IoFunction;
import dev.rmx.vms.Read;
import dev.rmx.vms.VmsChannel;
import dev.rmx.vms.VmsConfig;
import dev.rmx.vms.VmsStatus;
import dev.rmx.vms.VmsTerminal;
import dev.rmx.vms.Write;
import dev.rmx.vms.internal.VmsOptions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** A connection is a channel, and each read or write a $QIO followed by a $SYNCH. */
public final class VmsDialect implements Dialect {
    @Override
    public String driver() {
        return "vms";
    }

    @Override
    public Function<Frame, TerminalFactory> terminal(Args args, int number) {
        Optional<Scope.Name> local = args.name("set-host", "terminal");
        if (local.isPresent()) {
            return remote(args, local.get());
        }
        VmsConfig config = VmsOptions.read(args);
        Optional<Scope.Name> controller = args.name("job-controller", "mailbox");
        return frame -> (job, name, device) -> VmsTerminal.create(
                job,
                name,
                device,
                controller
                        .map(mailbox -> config.withJobController(frame.token(mailbox.name(), Mailbox.class)))
                        .orElse(config));
    }

    private static Function<Frame, TerminalFactory> remote(Args args, Scope.Name local) {
        if (!(local.dialect() instanceof VmsDialect)) {
            throw args.error("set-host", "\"" + local.name() + "\" is not an OpenVMS terminal");
        }
        Duration delay = args.duration("delay").orElse(Duration.ZERO);
        int buffer = args.integer("buffer", HostLink.of(Duration.ZERO).buffer(), 1, 0xFFFF);
        boolean synchronizes = args.yes("synchronize", true);
        HostLink link = args.checked("delay", () -> new HostLink(delay, buffer, synchronizes));
        if (args.keys().contains("width") || args.keys().contains("page")) {
            throw args.error("set-host", "a remote terminal has the width and page of \"" + local.name() + "\"");
        }
        return frame -> (job, name, device) ->
                frame.token(local.name(), VmsTerminal.class).setHost(job, name, link);
    }

    @Override
    public Supplier<Screen> screen(Args args) {
        int width = args.integer("width", 80, 1, 511);
        int page = args.integer("page", 0, 0, 255);
        return () -> new AnsiScreen(width, page == 0 ? 24 : page, 8);
    }

    @Override
    public Operation connection(Args args, String name, String terminal, String job) {
        Optional<Scope.Name> mailbox = args.name("mailbox", "mailbox");
        return (frame, done) ->
                frame.create(name, frame.token(terminal, VmsTerminal.class).connect(frame.job(job), name), made -> {
                    if (made.isOk() && mailbox.isPresent()) {
                        Mailbox notices = frame.token(mailbox.get().name(), Mailbox.class);
                        ChannelOperations.service(name, channel -> channel.associate(notices))
                                .run(frame, done);
                    } else {
                        done.accept(made);
                    }
                });
    }

    @Override
    public Transfer read(Args args, Scope.Name connection, int count) {
        Read plain = Read.of(count)
                .with(flags(args, Read.Modifier.values()).toArray(Read.Modifier[]::new))
                .withPrompt(args.text("prompt").orElse(ByteString.emptyByteString()))
                .withEscapeOverflow(args.integer("overflow", 0, 0, 0xFFFF));
        Read ended = args.text("terminators").map(plain::withTerminators).orElse(plain);
        Read read = args.duration("timeout")
                .map(limit -> args.checked("timeout", () -> ended.withTimeout(limit)))
                .orElse(ended);
        return ChannelOperations.transfer(connection.name(), read);
    }

    @Override
    public Transfer write(Args args, Scope.Name connection, ByteString text) {
        String control = args.choice("carriage", "none", "single", "double", "page", "overprint", "prompt");
        Transfer write = ChannelOperations.transfer(
                connection.name(),
                Write.of(text)
                        .with(flags(args, Write.Modifier.values()).toArray(Write.Modifier[]::new))
                        .withCarriageControl(Write.CarriageControl.valueOf(control.toUpperCase(Locale.ROOT))));
        return (frame, queued) -> {
            frame.run().spend(text.size());
            write.issue(frame, queued);
        };
    }

    private static <E extends Enum<E>> List<E> flags(Args args, E[] known) {
        List<E> given = new ArrayList<>();
        for (E flag : known) {
            if (args.flag(ChannelOperations.wordFor(flag))) {
                given.add(flag);
            }
        }
        return given;
    }

    @Override
    public Operation close(Args args, Scope.Name connection) {
        return ChannelOperations.service(connection.name(), VmsChannel::deassign);
    }

    @Override
    public Map<String, Verb> verbs() {
        return Map.of(
                "set-mode", args -> queue(args, channel(args), VmsOptions.mode(args)),
                "sense-mode", args -> queue(args, channel(args), IoFunction.senseMode()),
                "set-modem", VmsDialect::setModem,
                "cancel", args -> service(args, channel(args), VmsChannel::cancel),
                "allocate", args -> service(args, channel(args), channel -> channel.allocate(true)),
                "deallocate", args -> service(args, channel(args), channel -> channel.allocate(false)),
                "ast", VmsDialect::ast,
                "await-ast", args -> Step.call(args, ChannelOperations.awaitAst(channel(args))));
    }

    private static Step setModem(Args args) {
        String channel = channel(args);
        return queue(
                args,
                channel,
                args.flag("hangup")
                        ? IoFunction.hangUp()
                        : IoFunction.setModem(args.yes("dtr", false), args.yes("rts", false)));
    }

    private static Step ast(Args args) {
        String name = channel(args);
        AstTrigger trigger = switch (args.nextKeyword("kind of AST", List.of("ctrlc", "ctrly", "outband"))) {
            case "ctrlc" -> AstTrigger.Interrupt.CTRL_C;
            case "ctrly" -> AstTrigger.Interrupt.CTRL_Y;
            default -> outOfBand(args);
        };
        boolean off = args.flag("off");
        if (!off && trigger instanceof AstTrigger.OutOfBand keys && keys.keys().isEmpty()) {
            throw args.error("expected keys=TEXT, with the control keys to watch");
        }
        return service(args, name, channel -> off ? channel.disableAst(trigger) : channel.enableAst(trigger));
    }

    private static AstTrigger outOfBand(Args args) {
        ByteString keys = args.text("keys").orElse(ByteString.emptyByteString());
        boolean include = args.flag("include");
        boolean abort = args.flag("abort");
        return args.checked("keys", () -> new AstTrigger.OutOfBand(keys, include, abort));
    }

    private static String channel(Args args) {
        Scope.Name name = args.nextName("connection");
        if (!(name.dialect() instanceof VmsDialect)) {
            throw args.error("\"" + name.name() + "\" is not a channel to an OpenVMS terminal");
        }
        return name.name();
    }

    private static Step queue(Args args, String channel, IoFunction function) {
        return Step.transfer(args, ChannelOperations.transfer(channel, function));
    }

    private static Step service(Args args, String channel, Function<VmsChannel, Call<VmsStatus>> call) {
        return Step.call(args, ChannelOperations.service(channel, call));
    }

    @Override
    public Set<String> statuses() {
        return Arrays.stream(VmsStatus.values())
                .map(VmsStatus::toString)
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    @Override
    public Set<String> fields() {
        return ChannelOperations.fields();
    }
}
