package dev.rmx.terminal.internal;

import dev.rmx.devices.internal.LineActor;
import dev.rmx.devices.internal.LineCommand;
import dev.rmx.devices.internal.LineEvent;
import java.util.ArrayDeque;

/**
 * Hands a terminal's keys to its driver, one at a time.
 *
 * <p>All that one key sets off comes before the next, yet a write completes only by a message from the line. So when
 * output is in flight, the next key waits for a round trip to the line.
 */
public final class KeyIntake {
    private final LinePort line;
    private final boolean scripted;
    private final ArrayDeque<Runnable> input = new ArrayDeque<>(2);
    private byte[] keys = {};
    private int next;
    private int consumed;
    private long chunksArrived;
    private long currentChunk;
    private boolean exhausted;

    KeyIntake(LinePort line, boolean scripted) {
        this.line = line;
        this.scripted = scripted;
    }

    /** Counts the chunks of keys that have arrived, so that a driver can tell which came before some moment. */
    public long chunksArrived() {
        return chunksArrived;
    }

    /** The number, from 1, of the chunk that the next key belongs to. */
    public long currentChunk() {
        return currentChunk;
    }

    /** Runs the action once all the input before it has been dealt with. */
    void inTurn(Runnable action) {
        input.add(action);
    }

    void add(LineEvent.Received received) {
        chunksArrived++;
        inTurn(() -> {
            keys = received.bytes().toArrayUnsafe();
            next = 0;
            currentChunk++;
        });
    }

    void add(LineEvent.ParityError error, KeyHandler handler) {
        inTurn(() -> {
            consumed++;
            handler.onParityError(error.character());
        });
    }

    void endOfInput() {
        inTurn(() -> exhausted = true);
    }

    /** Hands over as much as the driver and the line allow. */
    void deliver(KeyHandler handler) {
        while (!line.isSyncing() && (next < keys.length || !input.isEmpty())) {
            if (line.isUnsettled()) {
                line.sync();
            } else if (next == keys.length) {
                input.remove().run();
            } else if ((!scripted || handler.isReading()) && handler.isReadyFor(keys[next] & 0xFF)) {
                int from = next;
                next = handler.onPlainKeys(keys, from);
                if (next == from) {
                    handler.onKey(keys[next++] & 0xFF);
                }
                consumed += next - from;
            } else {
                return;
            }
        }
    }

    /** Tells the line that there is room for more keys, or that a read wants one which will never come. */
    void acknowledge(KeyHandler handler) {
        if (exhausted && !line.isSyncing() && handler.isReading()) {
            exhausted = false;
            line.send(new LineCommand.End());
        }
        if (consumed >= LineActor.CREDIT) {
            line.send(new LineCommand.Consumed(consumed));
            consumed = 0;
        }
    }
}
