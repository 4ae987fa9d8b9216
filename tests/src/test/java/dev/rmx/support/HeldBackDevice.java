package dev.rmx.support;

import akka.Done;
import akka.util.ByteString;
import dev.rmx.devices.Device;
import dev.rmx.devices.internal.Bytes;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;

/** A line that can be held back. It sends the next piece of its text only when the line asks for more. */
public final class HeldBackDevice implements Device {
    private final StringBuilder unsent = new StringBuilder();
    private final StringBuilder shown = new StringBuilder();
    private final int piece;
    private final boolean scripted;
    private Port port;
    private boolean mayDeliver;
    private boolean ending;
    private CompletableFuture<Done> released = CompletableFuture.completedFuture(Done.done());

    public HeldBackDevice(int piece, boolean scripted) {
        this.piece = piece;
        this.scripted = scripted;
    }

    /** Each character is a byte. */
    public void paste(String keys) {
        unsent.append(keys);
        deliver();
    }

    public void endInput() {
        ending = true;
        deliver();
    }

    public int unsent() {
        return unsent.length();
    }

    public String shown() {
        return shown.toString();
    }

    public Port port() {
        return port;
    }

    /** The device is then released only when the test completes the result. */
    public CompletableFuture<Done> releaseSlowly() {
        released = new CompletableFuture<>();
        return released;
    }

    private void deliver() {
        if (mayDeliver && !unsent.isEmpty()) {
            mayDeliver = false;
            int size = Math.min(piece, unsent.length());
            port.received(Bytes.of(unsent.substring(0, size)));
            unsent.delete(0, size);
        }
        if (ending && unsent.isEmpty()) {
            ending = false;
            port.endOfInput();
        }
    }

    @Override
    public void open(Port opened) {
        port = opened;
        readyForInput();
    }

    @Override
    public void readyForInput() {
        mayDeliver = true;
        deliver();
    }

    @Override
    public boolean transmit(ByteString bytes) {
        shown.append(bytes.decodeString(StandardCharsets.ISO_8859_1));
        return true;
    }

    @Override
    public boolean canHoldBack() {
        return true;
    }

    @Override
    public boolean isScripted() {
        return scripted;
    }

    @Override
    public CompletionStage<Done> whenReleased() {
        return released;
    }
}
