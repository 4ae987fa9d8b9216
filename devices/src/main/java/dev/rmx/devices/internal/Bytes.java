package dev.rmx.devices.internal;

import akka.util.ByteString;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;

/** A growable run of bytes: the buffer behind line editors and echo. */
public final class Bytes {
    private static final byte[] NONE = {};

    private byte[] bytes = NONE;
    private int size;

    /** Text whose characters are all below 256, a byte each. */
    public static ByteString of(String text) {
        return ByteString.fromArrayUnsafe(text.getBytes(StandardCharsets.ISO_8859_1));
    }

    /** The bytes as a scenario would write them, in quotes, with control bytes spelled out. */
    public static String spell(ByteString text) {
        StringBuilder out = new StringBuilder("\"");
        for (byte each : text.toArrayUnsafe()) {
            int code = each & 0xFF;
            int named = "\r\n\t\b\007\033\0\\\"".indexOf(code);
            if (named >= 0) {
                out.append('\\').append("rntbae0\\\"".charAt(named));
            } else if (code < 0x20 || code == 0x7F) {
                out.append("\\^").append((char) (code ^ 0x40));
            } else if (code > 0x7F) {
                out.append("\\x").append(Integer.toHexString(code));
            } else {
                out.append((char) code);
            }
        }
        return out.append('"').toString();
    }

    public int size() {
        return size;
    }

    public boolean isEmpty() {
        return size == 0;
    }

    public int get(int index) {
        return bytes[Objects.checkIndex(index, size)] & 0xFF;
    }

    public void set(int index, int value) {
        bytes[Objects.checkIndex(index, size)] = (byte) value;
    }

    public void add(int value) {
        reserve(1);
        bytes[size++] = (byte) value;
    }

    public void add(byte[] source, int from, int to) {
        reserve(to - from);
        System.arraycopy(source, from, bytes, size, to - from);
        size += to - from;
    }

    public void add(ByteString more) {
        add(more.toArrayUnsafe(), 0, more.size());
    }

    /** Adds text whose characters are all below 256. */
    public void add(String text) {
        for (int i = 0; i < text.length(); i++) {
            add(text.charAt(i));
        }
    }

    public void insert(int index, int value) {
        add(0);
        System.arraycopy(bytes, index, bytes, index + 1, size - 1 - index);
        bytes[index] = (byte) value;
    }

    public void remove(int from, int to) {
        System.arraycopy(bytes, to, bytes, from, size - to);
        size -= to - from;
    }

    public int removeLast() {
        int last = get(size - 1);
        size--;
        return last;
    }

    public void clear() {
        size = 0;
    }

    public ByteString slice(int from, int to) {
        Objects.checkFromToIndex(from, to, size);
        return ByteString.fromArrayUnsafe(Arrays.copyOfRange(bytes, from, to));
    }

    public ByteString copy() {
        return slice(0, size);
    }

    /** Returns the bytes and empties the buffer. */
    public ByteString take() {
        ByteString all = copy();
        size = 0;
        return all;
    }

    private void reserve(int more) {
        if (size + more > bytes.length) {
            bytes = Arrays.copyOf(bytes, Math.max(size + more, Math.max(32, bytes.length * 2)));
        }
    }
}
