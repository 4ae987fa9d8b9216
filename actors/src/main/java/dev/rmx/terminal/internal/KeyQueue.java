package dev.rmx.terminal.internal;

import akka.util.ByteString;
import dev.rmx.devices.internal.Bytes;
import org.jspecify.annotations.Nullable;

/** Keys in order. The oldest are in one array, which a driver's fast path reads in place. */
final class KeyQueue {
    private static final byte[] NONE = {};

    private byte[] front = NONE;
    private int next;
    private @Nullable Bytes back;

    boolean isEmpty() {
        if (next == front.length) {
            front = back == null ? NONE : back.copy().toArrayUnsafe();
            next = 0;
            back = null;
        }
        return front.length == 0;
    }

    /** Only for an empty queue. */
    void fill(ByteString keys) {
        front = keys.toArrayUnsafe();
        next = 0;
    }

    void add(int key) {
        if (back == null) {
            back = new Bytes();
        }
        back.add(key);
    }

    /** Like the two below, only straight after {@link #isEmpty} has said no. */
    int first() {
        return front[next] & 0xFF;
    }

    int remove() {
        return front[next++] & 0xFF;
    }

    /** Hands over a run of plain keys, or else one key, and returns how many. */
    int handTo(KeyHandler handler) {
        int from = next;
        next = handler.onPlainKeys(front, from);
        int count = next - from;
        if (count == 0) {
            handler.onKey(remove());
        }
        return Math.max(1, count);
    }

    /** Returns how many keys there were. */
    int clear() {
        int size = front.length - next + (back == null ? 0 : back.size());
        next = front.length;
        back = null;
        return size;
    }
}
