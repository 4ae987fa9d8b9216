package dev.rmx.bench;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.jline.terminal.Attributes;
import org.jline.terminal.Size;
import org.jline.terminal.impl.LineDisciplineTerminal;
import org.jline.terminal.impl.jni.JniTerminalProvider;
import org.jline.terminal.spi.Pty;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Threads;

/** The work of {@link LineBench} on a Linux pseudo-terminal, and on JLine's line discipline. */
public class LinePeers {
    private static final byte[] LINE = LineBench.LINE.toArray();

    @State(Scope.Thread)
    public static class Canonical {
        private final Pty pty;
        private final OutputStream keyboard;
        private final InputStream screen;
        private final InputStream program;
        private final byte[] buffer = new byte[256];

        public Canonical() {
            try {
                pty = new JniTerminalProvider().open(null, new Size(80, 24));
                if (!pty.getAttr()
                        .getLocalFlags()
                        .containsAll(List.of(Attributes.LocalFlag.ICANON, Attributes.LocalFlag.ECHO))) {
                    throw new IllegalStateException("a new pseudo-terminal is not in canonical mode");
                }
                keyboard = pty.getMasterOutput();
                screen = pty.getMasterInput();
                // JLine's own stream for this side would change its modes and read a byte at a time.
                program = new java.io.FileInputStream(((org.jline.terminal.impl.jni.JniNativePty) pty).getSlaveFD());
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        }

        @TearDown
        public void close() throws IOException {
            pty.close();
        }
    }

    @State(Scope.Thread)
    public static class Disciplines {
        private final List<LineDisciplineTerminal> terminals = new ArrayList<>();
        private final ByteArrayOutputStream screen = new ByteArrayOutputStream();
        private final byte[] buffer = new byte[256];
        private int next;

        @org.openjdk.jmh.annotations.Setup
        public void makeTerminals() throws IOException {
            for (int i = 0; i < Math.max(1, 64 / Rig.THREADS); i++) {
                terminals.add(new LineDisciplineTerminal("tty", "dumb", screen, StandardCharsets.ISO_8859_1));
            }
        }
    }

    @Benchmark
    public int pty(Canonical state) throws IOException {
        state.keyboard.write(LINE);
        return state.screen.readNBytes(state.buffer, 0, LINE.length + 1)
                + state.program.readNBytes(state.buffer, 0, LINE.length);
    }

    @Benchmark
    @Threads(Threads.MAX)
    public int jline(Disciplines state) throws IOException {
        LineDisciplineTerminal terminal = state.terminals.get(state.next);
        state.next = (state.next + 1) % state.terminals.size();
        state.screen.reset();
        terminal.processInputBytes(LINE);
        if (state.screen.size() < LINE.length) {
            throw new IllegalStateException("JLine did not echo");
        }
        return terminal.input().readNBytes(state.buffer, 0, LINE.length);
    }
}
