package dev.rmx.devices.internal.os;

import static java.util.Objects.requireNonNull;

import akka.util.ByteString;
import dev.rmx.devices.Device;
import java.io.IOException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/** A device on blocking reads and writes, each on a thread of its own so that the line's actor never waits. */
abstract class ThreadedDevice implements Device {
    private static final int CHUNK = 4096;

    private final String name;
    private final Semaphore room = new Semaphore(0);
    private final ExecutorService writer;
    private volatile @Nullable Port port;
    private volatile @Nullable Thread reader;
    private volatile boolean closed;

    ThreadedDevice(String name) {
        this.name = name;
        this.writer = Executors.newSingleThreadExecutor(work -> daemon(work, "writer"));
    }

    /** Returns the number of bytes read, which may be none, or -1 at the end. */
    abstract int read(byte[] buffer, Port to) throws IOException;

    abstract void write(byte[] bytes) throws IOException;

    abstract void release();

    private Thread daemon(Runnable work, String role) {
        Thread thread = new Thread(work, "rmx-" + name + "-" + role);
        thread.setDaemon(true);
        return thread;
    }

    @Override
    public void open(Port opened) {
        port = opened;
        Thread thread = daemon(() -> pump(opened), "reader");
        reader = thread;
        thread.start();
    }

    private void pump(Port to) {
        byte[] buffer = new byte[CHUNK];
        try {
            for (int count; !closed && (count = read(buffer, to)) >= 0; ) {
                if (count > 0) {
                    to.received(ByteString.fromArray(buffer, 0, count));
                    room.acquire();
                }
            }
            to.endOfInput();
        } catch (IOException | InterruptedException gone) {
            to.hangUp();
        }
    }

    @Override
    public final void readyForInput() {
        room.release();
    }

    @Override
    public final boolean transmit(ByteString bytes) {
        Port to = requireNonNull(port);
        later(() -> {
            try {
                write(bytes.toArray());
                to.drained();
            } catch (IOException gone) {
                to.hangUp();
            }
        });
        return false;
    }

    /** Runs something that may block, in order with the writes. */
    final void later(Runnable work) {
        if (!closed) {
            writer.execute(work);
        }
    }

    @Override
    public final void close() {
        closed = true;
        writer.shutdown();
        Thread thread = reader;
        if (thread != null) {
            thread.interrupt();
        }
        release();
    }
}
