package dev.rmx.embed.internal;

import akka.actor.ClassicActorSystemProvider;
import akka.actor.typed.ActorSystem;
import dev.rmx.devices.Device;
import dev.rmx.devices.MemoryDevice;
import dev.rmx.devices.internal.os.ConsoleDevice;
import dev.rmx.devices.internal.os.DialUpDevice;
import dev.rmx.devices.internal.os.SerialDevice;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A line as configuration files and flags write it. */
public record LineSpec(Kind kind, String place, int port) {
    public enum Kind {
        MEMORY,
        CONSOLE,
        TELNET,
        SERIAL
    }

    public static final String LOOPBACK = "127.0.0.1";
    static final LineSpec MEMORY = new LineSpec(Kind.MEMORY, "", 0);

    private static final Pattern TELNET = Pattern.compile("telnet:(?:(.+):)?(\\d{1,5})");

    /** @throws IllegalArgumentException if it is none of the forms */
    public static LineSpec parse(String text) {
        Matcher telnet = TELNET.matcher(text);
        if (text.equals("memory") || text.equals("console")) {
            return text.equals("memory") ? MEMORY : new LineSpec(Kind.CONSOLE, "", 0);
        } else if (telnet.matches() && Integer.parseInt(telnet.group(2)) <= 0xFFFF) {
            return new LineSpec(
                    Kind.TELNET,
                    Objects.requireNonNullElse(telnet.group(1), LOOPBACK),
                    Integer.parseInt(telnet.group(2)));
        } else if (text.matches("serial:.+")) {
            return new LineSpec(Kind.SERIAL, text.substring("serial:".length()), 0);
        }
        throw new IllegalArgumentException(
                "a line is memory, console, telnet:PORT or serial:DEVICE, not \"" + text + "\"");
    }

    CompletableFuture<Device> open(ActorSystem<?> system) {
        try {
            return switch (kind) {
                case MEMORY -> CompletableFuture.completedFuture(new MemoryDevice(bytes -> {}));
                case CONSOLE -> CompletableFuture.completedFuture(console(false));
                case SERIAL -> CompletableFuture.completedFuture(serial(place));
                case TELNET -> dialUp(system, place, port).toCompletableFuture();
            };
        } catch (UncheckedIOException | IllegalStateException unusable) {
            return CompletableFuture.failedFuture(unusable);
        }
    }

    public static CompletionStage<Device> dialUp(ClassicActorSystemProvider system, String host, int port) {
        DialUpDevice device = new DialUpDevice(system, host, port);
        return device.address().thenApply(bound -> device);
    }

    public static Device console(boolean controlHAsRubout) {
        return needing("org.jline:jline-terminal-jni", () -> new ConsoleDevice(controlHAsRubout));
    }

    public static Device serial(String path) {
        return needing("com.fazecast:jSerialComm", () -> new SerialDevice(path));
    }

    private static Device needing(String dependency, Supplier<Device> device) {
        try {
            return device.get();
        } catch (NoClassDefFoundError absent) {
            throw new IllegalStateException("this kind of line needs the dependency " + dependency, absent);
        }
    }
}
