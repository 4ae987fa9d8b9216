package dev.rmx.devices.internal.os;

import static java.util.Objects.requireNonNull;

import dev.rmx.devices.internal.ReadsOnDemand;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.ReadableByteChannel;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/**
 * The process's own terminal, in raw mode so that every key reaches the driver. Where input is a pipe or a file, its
 * lines are fed to reads as if typed, each only when it is wanted, so that the rest are left to the program.
 */
public final class ConsoleDevice extends ThreadedDevice implements ReadsOnDemand {
    /** Control-] hangs up, since raw mode has taken Control-C away. */
    private static final byte HANG_UP = 0x1D;

    private static final byte RUBOUT = 0x7F;

    private final FileInputStream standardInput = unclosableStandardInput();
    private final ReadableByteChannel in = standardInput.getChannel();
    private final Semaphore linesWanted = new Semaphore(0);
    private final OutputStream out = new FileOutputStream(FileDescriptor.out);
    private final @Nullable SystemTerminal tty;
    private final boolean controlHAsRubout;
    private final byte erase;
    private byte last = '\n';
    private boolean hungUp;

    /** @param controlHAsRubout for drivers with no use for Control-H, which some Backspace keys send */
    public ConsoleDevice(boolean controlHAsRubout) {
        super("console");
        this.controlHAsRubout = controlHAsRubout;
        tty = SystemTerminal.enterRawMode().orElse(null);
        erase = tty != null && tty.eraseKey() > 0 ? (byte) tty.eraseKey() : RUBOUT;
    }

    /**
     * A read that outlived the device would take the program's next input. An interrupt ends a channel's read, and
     * closes the channel's stream, so this stream does not pass that on to standard input.
     */
    private static FileInputStream unclosableStandardInput() {
        return new FileInputStream(FileDescriptor.in) {
            @Override
            public void close() {}
        };
    }

    @Override
    public boolean canHoldBack() {
        return true;
    }

    @Override
    public boolean isScripted() {
        return tty == null;
    }

    @Override
    public void open(Port port) {
        requireNonNull(port, "port").signals(true, true, false);
        if (tty != null) {
            tty.reportSizeTo(port);
        }
        super.open(port);
    }

    @Override
    public void keysWanted() {
        linesWanted.release();
    }

    @Override
    int read(byte[] buffer, Port to) throws IOException, InterruptedException {
        if (hungUp) {
            throw new IOException("the typist hung up");
        } else if (tty != null) {
            return fromKeyboard(buffer, in.read(ByteBuffer.wrap(buffer)));
        }
        linesWanted.acquire();
        int count;
        do {
            count = fromPipe(buffer, readPipeLine(buffer));
        } while (count == 0);
        return count;
    }

    /** Reads a byte at a time, as a shell does, to the end of the line or of what has been written so far. */
    private int readPipeLine(byte[] buffer) throws IOException {
        int count = 0;
        do {
            if (in.read(ByteBuffer.wrap(buffer, count, 1)) < 0) {
                return count == 0 ? -1 : count;
            }
        } while (buffer[count++] != '\n' && count < buffer.length && standardInput.available() > 0);
        return count;
    }

    private int fromKeyboard(byte[] buffer, int count) {
        for (int i = 0; i < count; i++) {
            if (buffer[i] == HANG_UP) {
                hungUp = true;
                return i;
            } else if (buffer[i] == erase || (controlHAsRubout && buffer[i] == '\b')) {
                buffer[i] = RUBOUT;
            }
        }
        return count;
    }

    /** Each line of a pipe ends with one Return, however the file ends its lines, and even if its last has no end. */
    private int fromPipe(byte[] buffer, int count) {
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

    /** The modes are back when this returns. Any thread may call it, any number of times. */
    @Override
    public synchronized void close() {
        super.close();
        if (tty != null) {
            tty.restore();
        }
    }
}
