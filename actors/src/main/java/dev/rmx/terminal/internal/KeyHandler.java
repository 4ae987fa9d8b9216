package dev.rmx.terminal.internal;

/** The part of a driver that {@link KeyIntake} hands the keys to. */
public interface KeyHandler {
    /** Deals with one key, 0 to 255. */
    void onKey(int key);

    /** Whether a read would take a key now. Keys from a pipe wait for that. */
    boolean isReading();

    /**
     * A fast path: deals with a run of ordinary keys from {@code from}, exactly as {@link #onKey} would, and returns
     * where it stopped. It must start no output and end no request.
     */
    int onPlainKeys(byte[] chunk, int from);

    /** False puts off this key and all input behind it; it is offered again after each message. */
    default boolean isReadyFor(int key) {
        return true;
    }

    /** Only on a line set to check parity. */
    default void onParityError(int key) {
        onKey(key);
    }
}
