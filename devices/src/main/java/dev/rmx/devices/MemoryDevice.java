package dev.rmx.devices;

import static java.util.Objects.requireNonNull;

import akka.util.ByteString;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A device with no hardware: a program types on it and is handed what the terminal sends. */
public final class MemoryDevice implements Device {
    private final Consumer<ByteString> display;
    private volatile @Nullable Port port;

    /** @param display takes each chunk of output, on the line actor's thread */
    public MemoryDevice(Consumer<ByteString> display) {
        this.display = requireNonNull(display, "display");
    }

    /** Types keys, with no back-pressure. */
    public void type(ByteString keys) {
        requireNonNull(keys, "keys");
        Port open = port;
        if (open == null) {
            throw new IllegalStateException("this device has no terminal yet");
        }
        open.received(keys);
    }

    @Override
    public void open(Port opened) {
        port = requireNonNull(opened, "port");
    }

    @Override
    public boolean transmit(ByteString bytes) {
        display.accept(requireNonNull(bytes, "bytes"));
        return true;
    }
}
