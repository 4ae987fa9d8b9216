package dev.rmx.devices.internal.os;

import dev.rmx.devices.Device;
import java.io.IOError;
import java.io.IOException;
import java.util.EnumSet;
import java.util.Optional;
import org.jline.terminal.Attributes;
import org.jline.terminal.Size;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.jline.utils.Signals;
import org.jspecify.annotations.Nullable;

/** The modes and size of the process's terminal, from the start of raw mode until {@link #restore}. */
final class SystemTerminal {
    private static final String WINDOW_CHANGED = "WINCH";

    private final Terminal terminal;
    private final Attributes original;
    private final Thread restoreAtExit = new Thread(this::restoreModes, "rmx-console-restore");
    private @Nullable Runnable stopWatchingSize;
    private boolean restored;

    private SystemTerminal(Terminal terminal) {
        this.terminal = terminal;
        this.original = terminal.getAttributes();
    }

    /** Empty if the process has no terminal. */
    static Optional<SystemTerminal> enterRawMode() {
        SystemTerminal tty;
        try {
            // JLine is wanted only for modes and size: it must not probe the terminal, take signals or warn of pipes.
            tty = new SystemTerminal(TerminalBuilder.builder()
                    .system(true)
                    .providers("jni,exec")
                    .type("ansi")
                    .graphemeCluster(false)
                    .nativeSignals(false)
                    .paused(true)
                    .dumb(false)
                    .build());
        } catch (IOException | IllegalStateException notATerminal) {
            return Optional.empty();
        }
        Runtime.getRuntime().addShutdownHook(tty.restoreAtExit);
        tty.terminal.setAttributes(raw(tty.original));
        return Optional.of(tty);
    }

    private static Attributes raw(Attributes original) {
        Attributes raw = new Attributes(original);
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
        return raw;
    }

    /** What the Backspace key sends, or a number below 1 if the terminal does not say. */
    int eraseKey() {
        return original.getControlChar(Attributes.ControlChar.VERASE);
    }

    /** Tells the port the window's size, now and whenever it changes. */
    synchronized void reportSizeTo(Device.Port port) {
        if (!restored) {
            Object earlierHandler = Signals.register(WINDOW_CHANGED, () -> reportSize(port));
            stopWatchingSize = () -> Signals.unregister(WINDOW_CHANGED, earlierHandler);
            reportSize(port);
        }
    }

    private synchronized void reportSize(Device.Port port) {
        try {
            Size size = terminal.getSize();
            port.resized(size.getColumns(), size.getRows());
        } catch (IOError | IllegalStateException gone) {
            // A terminal that has hung up or been closed has no size, and the reader reports the loss.
        }
    }

    /** Gives the terminal its modes back, and leaves it free for another console. */
    synchronized void restore() {
        if (restored) {
            return;
        }
        restoreModes();
        if (stopWatchingSize != null) {
            stopWatchingSize.run();
        }
        try {
            terminal.close();
            Runtime.getRuntime().removeShutdownHook(restoreAtExit);
        } catch (IOException | IOError | IllegalStateException goneOrExiting) {
            // Either way, nobody can use the terminal after us.
        }
    }

    private synchronized void restoreModes() {
        if (!restored) {
            restored = true;
            try {
                terminal.setAttributes(original);
            } catch (IOError | RuntimeException gone) {
                // A terminal that has hung up, or that JLine's own hook has restored and closed, has no modes to set.
            }
        }
    }
}
