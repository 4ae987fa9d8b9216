package dev.rmx.e2e;

import akka.actor.typed.ActorSystem;
import akka.actor.typed.javadsl.Behaviors;
import akka.util.ByteString;
import dev.rmx.devices.Device;
import dev.rmx.embed.Devices;
import dev.rmx.embed.Rmx;
import dev.rmx.nucleus.Call;
import dev.rmx.terminal.Connection;
import dev.rmx.tsc.TscConfig;
import dev.rmx.tsc.TscTerminal;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.slf4j.LoggerFactory;

/** A program that embeds the library, for tests that need its standard input or its exit. */
final class DeviceApplication {
    static final int LINES_AT_EXIT = 2000;

    private final Rmx rmx = Rmx.get(ActorSystem.create(Behaviors.empty(), "application"));

    static String[] command(String... arguments) throws URISyntaxException {
        Path classes = Path.of(DeviceApplication.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        List<String> command = new ArrayList<>(List.of(
                Project.JAVA,
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-cp",
                Project.JAR + File.pathSeparator + classes,
                DeviceApplication.class.getName()));
        command.addAll(List.of(arguments));
        return command.toArray(String[]::new);
    }

    /** With a serial port's path, it prints there and exits at once. With none, it takes turns with two consoles. */
    public static void main(String[] arguments) throws IOException {
        // SLF4J complains on standard error if two threads race to start it.
        LoggerFactory.getILoggerFactory();
        DeviceApplication application = new DeviceApplication();
        if (arguments.length > 0) {
            application.printWithoutWaiting(arguments[0]);
        } else {
            application.alternateConsoleAndStandardInput();
        }
        System.exit(0);
    }

    private <R> R ask(Call<R> call) {
        return rmx.ask(call).toCompletableFuture().join();
    }

    private TscTerminal terminalOn(Device device) {
        return ask(TscTerminal.create(rmx.rootJob(), "tty", device, TscConfig.DEFAULT));
    }

    private void printWithoutWaiting(String path) {
        Connection connection = ask(terminalOn(Devices.serial(path)).connect(rmx.rootJob(), "printer"));
        for (int i = 1; i <= LINES_AT_EXIT; i++) {
            rmx.ask(connection.print("line " + i + " " + ".".repeat(100) + "\n"));
        }
        // Calls keep their order, so the prints have been accepted once this is answered.
        ask(connection.inspect());
        System.out.println("exiting");
    }

    private void alternateConsoleAndStandardInput() throws IOException {
        BufferedReader in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        for (int round = 0; round < 2; round++) {
            Device console = Devices.console();
            TscTerminal terminal = terminalOn(console);
            Connection connection = ask(terminal.connect(rmx.rootJob(), "reader"));
            ByteString line =
                    ask(connection.readLine(ByteString.fromString("console? "))).orElseThrow();
            ask(terminal.delete());
            System.out.println((console.isScripted() ? "pipe" : "keyboard") + " gave " + line.utf8String() + "; own? ");
            System.out.println("own gave " + in.readLine() + ";");
        }
    }
}
