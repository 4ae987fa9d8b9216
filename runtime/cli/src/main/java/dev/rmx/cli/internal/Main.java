package dev.rmx.cli.internal;

import com.typesafe.config.ConfigException;
import dev.rmx.lab.internal.explore.Divergence;
import dev.rmx.lab.internal.scenario.source.Durations;
import dev.rmx.lab.internal.scenario.source.ScenarioError;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Objects;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The {@code rmx} command. */
@Command(
        name = "rmx",
        description = "Runs concurrency scenarios and terminals on iRMX-style actors.",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        versionProvider = Main.Version.class,
        subcommands = {
            RunCommand.class,
            ExploreCommand.class,
            ReplayCommand.class,
            StressCommand.class,
            ConsoleCommand.class,
            ServeCommand.class,
            CompletionCommand.class
        },
        footer = "%nExit status: 0 all passed, 1 a scenario failed, 2 a file or option could not be used.")
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        // SLF4J complains on standard error if two threads race to start it.
        LoggerFactory.getILoggerFactory();
        System.exit(execute(writer(FileDescriptor.out), writer(FileDescriptor.err), arguments));
    }

    private static PrintWriter writer(FileDescriptor stream) {
        return new PrintWriter(new FileOutputStream(stream), false, StandardCharsets.UTF_8);
    }

    public static int execute(PrintWriter out, PrintWriter err, String... arguments) {
        try {
            return commandLine().setOut(out).setErr(err).execute(arguments);
        } finally {
            out.flush();
            err.flush();
        }
    }

    public static CommandLine commandLine() {
        return new CommandLine(new Main())
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .registerConverter(Duration.class, Main::duration)
                .setParameterExceptionHandler(Main::misused)
                .setExecutionExceptionHandler(Main::unusable);
    }

    private static Duration duration(String word) {
        return Durations.parse(word)
                .filter(duration -> !duration.isZero())
                .orElseThrow(() -> new CommandLine.TypeConversionException(
                        "expected " + Durations.FORM + " and above 0, not '" + word + "'"));
    }

    private static int misused(CommandLine.ParameterException mistake, String[] arguments) {
        CommandLine command = mistake.getCommandLine();
        if (arguments.length == 0) {
            command.usage(command.getErr());
        } else {
            command.getErr().println("rmx: " + mistake.getMessage());
            CommandLine.UnmatchedArgumentException.printSuggestions(mistake, command.getErr());
            command.getErr().println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
        }
        return Action.UNUSABLE;
    }

    private static int unusable(Exception failure, CommandLine command, CommandLine.ParseResult parsed)
            throws Exception {
        Throwable cause = failure instanceof java.util.concurrent.CompletionException ? failure.getCause() : failure;
        if (cause instanceof ScenarioError
                || cause instanceof Divergence
                || cause instanceof UncheckedIOException
                || cause instanceof ConfigException) {
            command.getOut().flush();
            command.getErr()
                    .println(cause instanceof ScenarioError ? cause.getMessage() : "rmx: " + cause.getMessage());
            return Action.UNUSABLE;
        }
        throw failure;
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {
                "rmx " + Objects.requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "(unpackaged)")
            };
        }
    }
}
