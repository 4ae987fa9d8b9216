package dev.rmx.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The far end of a conversation: types, and waits for what should appear. */
final class Typist implements AutoCloseable {
    private static final int PATIENCE_SECONDS = 60;

    /** The RC3600 begins each input with it. */
    private static final String START_READER = "\021";

    private final InputStream screen;
    private final OutputStream keyboard;
    private final AutoCloseable owner;
    private final StringBuilder seen = new StringBuilder();

    private Typist(InputStream screen, OutputStream keyboard, AutoCloseable owner) {
        this.screen = new java.io.BufferedInputStream(screen, 256);
        this.keyboard = keyboard;
        this.owner = owner;
    }

    static Typist at(Process process) {
        return new Typist(process.getInputStream(), process.getOutputStream(), () -> {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
        });
    }

    static Typist running(String... command) throws IOException {
        return at(new ProcessBuilder(command).redirectErrorStream(true).start());
    }

    static Typist calling(int port) throws IOException {
        Socket socket = new Socket(InetAddress.getLoopbackAddress(), port);
        return new Typist(socket.getInputStream(), socket.getOutputStream(), socket);
    }

    Typist type(String keys) throws IOException {
        keyboard.write(keys.getBytes(StandardCharsets.ISO_8859_1));
        keyboard.flush();
        return this;
    }

    /** Reads up to and including the text, and returns all that was read. */
    String await(String text) {
        return read(text);
    }

    /** Pastes so many commands into a monitor at once, and sees each answered, in order. */
    void pasteAndExpectEveryLine(int lines) throws IOException {
        type(numbered("echo line %d\r", lines));
        assertThat(await("\nline " + lines + "\r\n- ").replace(START_READER, ""))
                .isEqualTo(numbered("echo line %1$d\r\nline %1$d\r\n- ", lines));
    }

    static String numbered(String format, int count) {
        return IntStream.rangeClosed(1, count).mapToObj(format::formatted).collect(Collectors.joining());
    }

    /** Where a monitor that is at its prompt wraps a long line of output. */
    int widthOfOutput() throws IOException {
        return type("echo " + "x".repeat(100) + "\r")
                .await("\n- ")
                .lines()
                .mapToInt(row -> row.matches("x+") ? row.length() : 0)
                .max()
                .orElseThrow();
    }

    /** The text's bytes in UTF-8, a character each, as this class types and sees them. */
    static String utf8(String text) {
        return new String(text.getBytes(StandardCharsets.UTF_8), StandardCharsets.ISO_8859_1);
    }

    /** The port that a server says it is listening on. */
    int awaitPort() {
        await("listening on 127.0.0.1:");
        return Integer.parseInt(await("\n").strip());
    }

    String awaitEnd() {
        return read(null);
    }

    private String read(String until) {
        // Closing is the one way to end a blocked read on a pipe.
        CompletableFuture<Void> watchdog = new CompletableFuture<>();
        watchdog.orTimeout(PATIENCE_SECONDS, TimeUnit.SECONDS).exceptionally(late -> {
            close();
            return null;
        });
        seen.setLength(0);
        try {
            for (int code; (code = screen.read()) >= 0; ) {
                seen.append((char) code);
                if (until != null && seen.indexOf(until, seen.length() - until.length()) >= 0) {
                    return seen.toString();
                }
            }
        } catch (IOException ended) {
            seen.append("\n(").append(ended.getMessage()).append(')');
        } finally {
            watchdog.complete(null);
        }
        assertThat(until == null && !watchdog.isCompletedExceptionally())
                .as("awaited %s, but saw only:%n%s", until, seen)
                .isTrue();
        return seen.toString();
    }

    @Override
    public void close() {
        try {
            owner.close();
        } catch (Exception failure) {
            throw new IllegalStateException(failure);
        }
    }
}
