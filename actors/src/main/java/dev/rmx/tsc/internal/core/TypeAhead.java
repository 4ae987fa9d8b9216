package dev.rmx.tsc.internal.core;

import java.util.Arrays;

/** Keys that no read has taken. Stuffed text may overfill it until {@link #trim}, since a read may take it at once. */
final class TypeAhead {
    private static final byte[] NONE = {};

    private final int capacity;
    private byte[] keys = NONE;
    private int head;
    private int tail;

    TypeAhead(int capacity) {
        this.capacity = capacity;
    }

    int size() {
        return tail - head;
    }

    int room() {
        return capacity - size();
    }

    void add(int key) {
        reserve(1);
        keys[tail++] = (byte) key;
    }

    void add(byte[] more, int from, int to) {
        reserve(to - from);
        System.arraycopy(more, from, keys, tail, to - from);
        tail += to - from;
    }

    void addFirst(byte[] more) {
        byte[] rest = Arrays.copyOfRange(keys, head, tail);
        clear();
        add(more, 0, more.length);
        add(rest, 0, rest.length);
    }

    int remove() {
        return keys[head++] & 0xFF;
    }

    /** Hands the editor the printable ASCII at the front, until its line has {@code most} bytes. */
    void feedPlain(LineEditor editor, int most) {
        head = editor.addPlain(keys, head, tail, most);
    }

    /** Drops the newest keys that do not fit, and returns how many. */
    int trim() {
        int excess = Math.max(0, -room());
        tail -= excess;
        return excess;
    }

    void clear() {
        head = 0;
        tail = 0;
    }

    private void reserve(int more) {
        if (tail + more > keys.length) {
            int size = size();
            byte[] target = 2 * (size + more) > keys.length ? new byte[Math.max(16, 2 * (size + more))] : keys;
            System.arraycopy(keys, head, target, 0, size);
            keys = target;
            head = 0;
            tail = size;
        }
    }
}
