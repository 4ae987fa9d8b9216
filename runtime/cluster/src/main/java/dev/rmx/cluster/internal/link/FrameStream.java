package dev.rmx.cluster.internal.link;

import static java.util.Objects.requireNonNull;

import akka.util.ByteString;
import dev.rmx.cluster.internal.wire.Frame;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Carries messages to one other member, each once and in order, in frames that may be lost, repeated or late. Messages
 * are packed into one stream of bytes, each behind its length, so small ones share a frame and a large one spans several.
 */
final class FrameStream {
    /** Fits the smallest frame that Akka's transport can be set to. */
    static final int FRAME_BYTES = 30_000;

    /** The most frames that are sent and not yet acknowledged. */
    static final int WINDOW = 32;

    /** This much leaves at once, so that the other member can start on it while this one writes the rest. */
    private static final int WORTH_A_FRAME = 3000;

    private static final int ACKNOWLEDGE_EVERY = WINDOW / 4;
    private static final int FIRST_PATIENCE = 5;
    private static final int LONGEST_PATIENCE = 50;

    /** The way to the other member, and the two incarnations that the stream is between. */
    record Route(long own, long other, Consumer<Frame> network) {}

    private @Nullable Route route;

    private ByteString unsent = ByteString.emptyByteString();
    private final ArrayDeque<ByteString> unacknowledged = new ArrayDeque<>();
    private long sent;
    private int ticksWaited;
    private int patience = FIRST_PATIENCE;
    private boolean gapFilled;

    private final Map<Long, ByteString> early = new HashMap<>();
    private ByteString unread = ByteString.emptyByteString();
    private long received;
    private int acknowledgementsOwed;

    /** Until this is called, messages only collect. */
    void open(Route to) {
        route = to;
        flush();
    }

    boolean isOpen() {
        return route != null;
    }

    /** It leaves with the next {@link #flush} or {@link #tick}, if not sooner. */
    void add(byte[] message) {
        unsent = unsent.concat(ByteString.fromArrayUnsafe(ByteBuffer.allocate(Integer.BYTES + message.length)
                .putInt(message.length)
                .put(message)
                .array()));
        if (unsent.size() >= WORTH_A_FRAME) {
            flush();
        }
    }

    void flush() {
        while (route != null && unsent.nonEmpty() && unacknowledged.size() < WINDOW) {
            ByteString data = unsent.take(FRAME_BYTES).compact();
            unsent = unsent.drop(FRAME_BYTES);
            unacknowledged.add(data);
            transmit(++sent, data);
        }
    }

    private void transmit(long number, ByteString data) {
        Route to = requireNonNull(route);
        acknowledgementsOwed = 0;
        to.network().accept(new Frame(to.own(), to.other(), number, received, !early.isEmpty(), data));
    }

    private void acknowledge() {
        transmit(0, ByteString.emptyByteString());
    }

    /** Returns the messages that this frame completes. */
    List<byte[]> receive(Frame frame) {
        if (route == null || frame.from() != route.other() || frame.to() != route.own()) {
            return List.of();
        }
        if (frame.number() > received && frame.number() <= received + WINDOW) {
            early.put(frame.number(), frame.data());
        }
        for (ByteString next; (next = early.remove(received + 1)) != null; received++) {
            unread = unread.concat(next);
        }
        if (frame.number() > 0 && (++acknowledgementsOwed >= ACKNOWLEDGE_EVERY || !early.isEmpty())) {
            acknowledge();
        }
        onAcknowledged(frame);
        return wholeMessages();
    }

    private void onAcknowledged(Frame frame) {
        boolean wasFull = unacknowledged.size() == WINDOW;
        while (!unacknowledged.isEmpty() && oldest() <= frame.received()) {
            unacknowledged.remove();
            ticksWaited = 0;
            patience = FIRST_PATIENCE;
            gapFilled = false;
        }
        if (frame.gap() && !gapFilled && !unacknowledged.isEmpty() && oldest() == frame.received() + 1) {
            gapFilled = true;
            transmit(oldest(), unacknowledged.element());
        }
        if (wasFull) {
            flush();
        }
    }

    private long oldest() {
        return sent - unacknowledged.size() + 1;
    }

    private List<byte[]> wholeMessages() {
        List<byte[]> messages = new ArrayList<>();
        while (unread.size() >= Integer.BYTES) {
            int end = Integer.BYTES + unread.take(Integer.BYTES).iterator().getInt(ByteOrder.BIG_ENDIAN);
            if (unread.size() < end) {
                break;
            }
            messages.add(unread.slice(Integer.BYTES, end).toArray());
            unread = unread.drop(end);
        }
        return messages;
    }

    /** Whether {@link #tick} has anything to do. */
    boolean isBusy() {
        return route != null && (unsent.nonEmpty() || !unacknowledged.isEmpty() || acknowledgementsOwed > 0);
    }

    /** Sends what could wait, and again what has gone unacknowledged for too long. */
    void tick() {
        gapFilled = false;
        if (!unacknowledged.isEmpty() && ++ticksWaited >= patience) {
            ticksWaited = 0;
            patience = Math.min(2 * patience, LONGEST_PATIENCE);
            long number = oldest();
            for (ByteString data : unacknowledged) {
                transmit(number++, data);
            }
        }
        flush();
        if (acknowledgementsOwed > 0) {
            acknowledge();
        }
    }
}
