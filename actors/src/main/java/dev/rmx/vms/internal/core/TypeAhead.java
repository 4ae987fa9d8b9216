package dev.rmx.vms.internal.core;

import akka.util.ByteString;

/** The keys that no read has taken yet, and the warnings that a filling buffer sets off. */
public final class TypeAhead {
    /** What to tell the typist about a key. */
    public enum Warning {
        NONE,
        BELL,
        STOP
    }

    private byte[] keys = {};
    private int head;
    private int tail;
    private int capacity;
    private int alarm;
    private boolean hostSync;
    private boolean overrun;
    private boolean senderStopped;

    /** @param newAlarm a key that finds this many places free, or fewer, is warned */
    public void configure(int newCapacity, int newAlarm, boolean newHostSync) {
        capacity = newCapacity;
        alarm = newAlarm;
        hostSync = newHostSync;
    }

    public int size() {
        return tail - head;
    }

    public boolean isEmpty() {
        return head == tail;
    }

    /** Whether a key would get no warning. However small the buffer, one key gets in, so that input is noticed. */
    public boolean hasRoom() {
        return capacity - size() > alarm || (isEmpty() && capacity > 0);
    }

    public Warning add(int key) {
        int free = capacity - size();
        if (free > 0) {
            reserve(1);
            keys[tail++] = (byte) key;
        } else {
            overrun = true;
        }
        if (free > alarm || (hostSync && senderStopped)) {
            return Warning.NONE;
        }
        senderStopped |= hostSync;
        return hostSync ? Warning.STOP : Warning.BELL;
    }

    /** Adds graphic keys for as long as they need no warning, and returns where it stopped. */
    public int addPlain(byte[] chunk, int from) {
        int end = Ascii.endOfPlain(chunk, from, Math.min(chunk.length, from + capacity - alarm - size()));
        reserve(end - from);
        System.arraycopy(chunk, from, keys, tail, end - from);
        tail += end - from;
        return end;
    }

    public int take() {
        return keys[head++] & 0xFF;
    }

    /** Lets the taker have a run of keys from the head. */
    public void offer(RunTaker taker) {
        head = taker.takePlain(keys, head, tail);
    }

    /** Puts keys back at the head. They have been let in once, so the capacity does not apply. */
    public void putBack(ByteString taken) {
        reserve(taken.size());
        System.arraycopy(keys, head, keys, head + taken.size(), size());
        taken.copyToArray(keys, head, taken.size());
        tail += taken.size();
    }

    public void purge() {
        head = 0;
        tail = 0;
        overrun = false;
    }

    /** True, once, when a buffer that lost keys has been emptied. */
    public boolean takeOverrun() {
        boolean due = overrun && isEmpty();
        overrun &= !due;
        return due;
    }

    /** True, once, after a {@link Warning#STOP}. */
    public boolean releaseSender() {
        boolean due = senderStopped;
        senderStopped = false;
        return due;
    }

    private void reserve(int more) {
        if (tail + more > keys.length) {
            int size = size();
            byte[] target = 2 * (size + more) <= keys.length ? keys : new byte[Math.max(32, 2 * (size + more))];
            System.arraycopy(keys, head, target, 0, size);
            keys = target;
            head = 0;
            tail = size;
        }
    }

    /** Takes keys that need no thought, and returns where it stopped. */
    @FunctionalInterface
    public interface RunTaker {
        int takePlain(byte[] keys, int from, int to);
    }
}
