package dev.rmx.bench;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;

/** Another JVM with this one's class path, spoken to in lines. It must end when its input does. */
public final class ChildJvm implements AutoCloseable {
    private static final long PATIENCE_SECONDS = 150;

    private final Process process;
    private final Thread reader;
    private final BlockingQueue<String> lines = new LinkedBlockingQueue<>();

    /** @param listener sees each line of output first, on a thread of its own, and returns true if it has dealt with it */
    public ChildJvm(List<String> flags, Class<?> main, List<String> arguments, Predicate<String> listener) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(flags);
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
        command.addAll(arguments);
        try {
            process = new ProcessBuilder(command).redirectErrorStream(true).start();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        reader = new Thread(() -> read(listener), "child-output");
        reader.setDaemon(true);
        reader.start();
    }

    public static int freePort() {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private void read(Predicate<String> listener) {
        try (BufferedReader output = process.inputReader(StandardCharsets.UTF_8)) {
            for (String line; (line = output.readLine()) != null; ) {
                if (!listener.test(line)) {
                    lines.add(line);
                }
            }
        } catch (IOException closed) {
            lines.add(closed.toString());
        }
    }

    public void say(String line) {
        try {
            process.getOutputStream().write((line + "\n").getBytes(StandardCharsets.UTF_8));
            process.getOutputStream().flush();
        } catch (IOException failure) {
            throw new UncheckedIOException("the child has ended, after saying " + lines, failure);
        }
    }

    /** Skips to the next line that starts with this word, and returns the rest of it. */
    public String expect(String word) throws InterruptedException {
        List<String> skipped = new ArrayList<>();
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
        while (System.nanoTime() - deadline < 0 && (reader.isAlive() || !lines.isEmpty())) {
            String line = lines.poll(1, TimeUnit.SECONDS);
            if (line != null && line.startsWith(word)) {
                return line.substring(word.length()).trim();
            } else if (line != null) {
                skipped.add(line);
            }
        }
        throw new IllegalStateException("the child never said \"" + word + "\", only " + skipped);
    }

    /** @param name such as STOP or CONT */
    public void signal(String name) throws IOException, InterruptedException {
        if (new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid())
                        .start()
                        .waitFor()
                != 0) {
            throw new IOException("the child could not be sent " + name);
        }
    }

    /** Kills it, and returns once the listener has had all that it wrote. */
    @Override
    public void close() {
        // The process's own method would also close the output that has not been read.
        process.toHandle().destroyForcibly();
        try {
            reader.join();
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
