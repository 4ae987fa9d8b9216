package dev.rmx.devices.internal.os;

import static java.util.Objects.requireNonNull;

import akka.Done;
import akka.util.ByteString;
import dev.rmx.devices.Device;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** A device on blocking reads and writes, each on a thread of its own so that the line's actor never waits. */
abstract class ThreadedDevice implements Device {
    /** Something that may block, and whose failure loses the line. */
    @FunctionalInterface
    interface BlockingAction {
        void run() throws IOException;
    }

    private static final int CHUNK = 4096;

    /** How long closing waits for each thread, which a far end that takes nothing could block for ever. */
    private static final int STOP_MILLIS = 1000;

    private final String name;
    private final Semaphore room = new Semaphore(0);
    private final ExecutorService writer;
    private final CompletableFuture<Port> port = new CompletableFuture<>();
    private final AtomicBoolean closed = new AtomicBoolean();
    private final CompletableFuture<Done> released = new CompletableFuture<>();
    private volatile @Nullable Thread reader;

    /** Only the writer's thread uses it. */
    private boolean failed;

    ThreadedDevice(String name) {
        this.name = name;
        this.writer = Executors.newSingleThreadExecutor(work -> daemon(work, "writer"));
    }

    /** Returns the number of bytes read, which may be none, or -1 at the end. It must soon yield to an interrupt. */
    abstract int read(byte[] buffer, Port to) throws IOException, InterruptedException;

    abstract void write(byte[] bytes) throws IOException;

    /** Runs once, after reading and writing have stopped, and may block. */
    void release() throws InterruptedException {}

    private Thread daemon(Runnable work, String role) {
        Thread thread = new Thread(work, "rmx-" + name + "-" + role);
        thread.setDaemon(true);
        return thread;
    }

    @Override
    public void open(Port opened) {
        port.complete(requireNonNull(opened, "port"));
        Thread thread = daemon(() -> readUntilEnd(opened), "reader");
        reader = thread;
        thread.start();
    }

    private void readUntilEnd(Port to) {
        byte[] buffer = new byte[CHUNK];
        try {
            for (int count; !closed.get() && (count = read(buffer, to)) >= 0; ) {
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
        requireNonNull(bytes, "bytes");
        onWriterThread(() -> {
            write(bytes.toArray());
            port.thenAccept(Port::drained);
        });
        return false;
    }

    /** Runs the action in order with the writes, unless an earlier one has failed. */
    final synchronized void onWriterThread(BlockingAction action) {
        if (closed.get()) {
            return;
        }
        writer.execute(() -> {
            try {
                if (!failed) {
                    action.run();
                }
            } catch (IOException gone) {
                failed = true;
                port.thenAccept(Port::hangUp);
            }
        });
    }

    @Override
    public synchronized void close() {
        if (!closed.getAndSet(true)) {
            writer.shutdown();
            daemon(this::stopAndRelease, "closer").start();
        }
    }

    private void stopAndRelease() {
        try {
            Thread thread = reader;
            if (thread != null) {
                thread.interrupt();
                thread.join(STOP_MILLIS);
            }
            writer.awaitTermination(STOP_MILLIS, TimeUnit.MILLISECONDS);
            release();
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        } finally {
            released.complete(Done.done());
        }
    }

    @Override
    public final CompletionStage<Done> whenReleased() {
        return released.copy();
    }
}
