package dev.rmx.devices.internal.os;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.EnumSet;
import java.util.concurrent.atomic.AtomicReference;
import org.jline.terminal.Attributes;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.jspecify.annotations.Nullable;

/**
 * The process's own terminal, in raw mode so that every key reaches the driver. Where input is a pipe or a file, its
 * lines are fed to reads as if typed.
 */
public final class ConsoleDevice extends ThreadedDevice {
    /** Control-] hangs up, since raw mode has taken Control-C away. */
    private static final byte HANG_UP = 0x1D;

    private static final byte RUBOUT = 0x7F;

    private final InputStream in = new FileInputStream(FileDescriptor.in);
    private final OutputStream out = new FileOutputStream(FileDescriptor.out);
    private final @Nullable Terminal tty;
    private final boolean controlHRubsOut;
    private final AtomicReference<@Nullable Attributes> original = new AtomicReference<>();
    private byte erase = RUBOUT;
    private byte last = '\n';

    /** @param controlHRubsOut for drivers with no use for Control-H, which some Backspace keys send */
    public ConsoleDevice(boolean controlHRubsOut) {
        super("console");
        this.controlHRubsOut = controlHRubsOut;
        tty = systemTerminal();
        if (tty != null) {
            Runtime.getRuntime().addShutdownHook(new Thread(this::release, "rmx-console-restore"));
            enterRawMode(tty);
        }
    }

    private static @Nullable Terminal systemTerminal() {
        try {
            // JLine is wanted only for the modes: it must not probe the terminal, take signals or warn of pipes.
            return TerminalBuilder.builder()
                    .system(true)
                    .providers("jni,exec")
                    .type("ansi")
                    .graphemeCluster(false)
                    .nativeSignals(false)
                    .paused(true)
                    .dumb(false)
                    .build();
        } catch (IOException | IllegalStateException notATerminal) {
            return null;
        }
    }

    private void enterRawMode(Terminal terminal) {
        Attributes before = terminal.getAttributes();
        original.set(before);
        int eraseKey = before.getControlChar(Attributes.ControlChar.VERASE);
        erase = eraseKey > 0 ? (byte) eraseKey : RUBOUT;
        Attributes raw = new Attributes(before);
        raw.setLocalFlags(
                EnumSet.of(
                        Attributes.LocalFlag.ICANON,
                        Attributes.LocalFlag.ECHO,
                        Attributes.LocalFlag.IEXTEN,
                        Attributes.LocalFlag.ISIG),
                false);
        raw.setInputFlags(
                EnumSet.of(
                        Attributes.InputFlag.IXON,
                        Attributes.InputFlag.ICRNL,
                        Attributes.InputFlag.INLCR,
                        Attributes.InputFlag.ISTRIP),
                false);
        raw.setOutputFlag(Attributes.OutputFlag.OPOST, false);
        raw.setControlChar(Attributes.ControlChar.VMIN, 1);
        raw.setControlChar(Attributes.ControlChar.VTIME, 0);
        terminal.setAttributes(raw);
    }

    @Override
    public boolean canHoldBack() {
        return true;
    }

    @Override
    public void open(Port opened) {
        opened.signals(true, true, false);
        super.open(opened);
    }

    @Override
    public boolean isScripted() {
        return tty == null;
    }

    @Override
    int read(byte[] buffer, Port to) throws IOException {
        int count = in.read(buffer);
        if (tty == null) {
            return asTyped(buffer, count);
        }
        for (int i = 0; i < count; i++) {
            if (buffer[i] == HANG_UP) {
                throw new IOException("the typist hung up");
            } else if (buffer[i] == erase || (controlHRubsOut && buffer[i] == '\b')) {
                buffer[i] = RUBOUT;
            }
        }
        return count;
    }

    /** Each line of a pipe ends with one Return, however the file ends its lines, and even if its last has no end. */
    private int asTyped(byte[] buffer, int count) {
        if (count < 0 && last != '\n' && last != '\r') {
            last = '\r';
            buffer[0] = '\r';
            return 1;
        }
        int kept = 0;
        for (int i = 0; i < count; i++) {
            byte each = buffer[i];
            if (each != '\n' || last != '\r') {
                buffer[kept++] = each == '\n' ? (byte) '\r' : each;
            }
            last = each;
        }
        return count < 0 ? count : kept;
    }

    @Override
    void write(byte[] bytes) throws IOException {
        out.write(bytes);
    }

    /** Gives the terminal its modes back. Any thread may call it, any number of times. */
    @Override
    public void release() {
        Attributes before = original.getAndSet(null);
        if (tty != null && before != null) {
            try {
                tty.setAttributes(before);
            } catch (java.io.IOError | RuntimeException gone) {
                // A terminal that has hung up, or that JLine's own hook has restored and closed, has no modes to set.
            }
        }
    }
}
