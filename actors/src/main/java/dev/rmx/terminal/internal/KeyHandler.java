package dev.rmx.terminal.internal;

/** The part of a driver that {@link KeyIntake} hands the keys to. */
public interface KeyHandler {
    /** Deals with one key, 0 to 255. */
    void onKey(int key);

    /** Whether a read would take a key now. Keys from a pipe wait for that. */
    boolean isReading();

    /**
     * A fast path: deals with a run of ordinary keys from {@code from}, exactly as {@link #onKey} would, and returns
     * where it stopped. It must start no output, end no request, and stop where the room ends.
     */
    int onPlainKeys(byte[] chunk, int from);

    /** Whether this key would be neither lost nor warned of. If not, it waits on a line that can be held back. */
    boolean hasRoomFor(int key);

    /** Whether this key needs no room, and so passes those that wait. It is asked once, as the key arrives. */
    boolean actsAtOnce(int key);

    /** Whether this key makes data of the next, which then does not act at once. */
    default boolean quotesNext(int key) {
        return false;
    }

    /** Whether output waits for a key, although the line is not stopped. */
    default boolean holdsOutput() {
        return false;
    }

    /** False puts off this key and all input behind it; it is offered again after each message. */
    default boolean isReadyFor(int key) {
        return true;
    }

    /** Only on a line set to check parity. */
    default void onParityError(int key) {
        onKey(key);
    }
}
