package dev.rmx.terminal.internal;

import dev.rmx.devices.internal.LineActor;
import dev.rmx.devices.internal.LineCommand;
import dev.rmx.devices.internal.LineEvent;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/**
 * Hands a terminal's keys to its driver, one at a time.
 *
 * <p>All that one key sets off comes before the next, yet a write completes only by a message from the line. So when
 * output is in flight, the next key waits for a round trip to the line.
 *
 * <p>On a line that can be held back, keys that the driver has no room for wait here, and keys that act at once pass
 * them. The line bounds how many wait, since it hears of a key as consumed only when the key leaves.
 */
public final class KeyIntake {
    private final LinePort line;
    private final boolean scripted;
    private final ArrayDeque<Runnable> input = new ArrayDeque<>(2);
    private final KeyQueue chunk = new KeyQueue();
    private final KeyQueue waiting = new KeyQueue();
    private boolean chunkMayWait;
    private boolean overflow;
    private boolean nextIsQuoted;
    private boolean handingOverWaiting;
    private int consumed;
    private long chunksArrived;
    private long currentChunk;
    private boolean exhausted;
    private boolean askedForKeys;
    private @Nullable Runnable loss;

    KeyIntake(LinePort line, boolean scripted) {
        this.line = line;
        this.scripted = scripted;
    }

    /** With overflow no key waits, whatever the line. A driver sets it as it is made. */
    public void setOverflow(boolean on) {
        overflow = on;
    }

    /** The driver empties its type-ahead, of which waiting keys are the tail. A script's keys are not typed ahead. */
    public void dropWaiting() {
        // While the oldest waiting key is being dealt with, the others come after it.
        if (!scripted && !handingOverWaiting) {
            consumed += waiting.clear();
        }
    }

    /** Counts the chunks of keys that have arrived, so that a driver can tell which came before some moment. */
    public long chunksArrived() {
        return chunksArrived;
    }

    /** The number, from 1, of the chunk that the next key belongs to. */
    public long currentChunk() {
        return currentChunk;
    }

    /** Runs the action once all the input before it has been dealt with, or has begun to wait for room. */
    void inTurn(Runnable action) {
        input.add(action);
    }

    void add(LineEvent.Received received) {
        chunksArrived++;
        askedForKeys &= !received.mayWait();
        inTurn(() -> {
            chunk.fill(received.bytes());
            chunkMayWait = received.mayWait();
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

    /** Reads may first take the keys that wait, unless held output would then never end. */
    void lineLost(Runnable tellDriver) {
        inTurn(() -> loss = tellDriver);
    }

    /** The loss of the line is wanted now, so no key may stand before it. */
    void stopWaiting() {
        overflow = true;
        consumed += waiting.clear();
    }

    /** Hands over as much as the driver and the line allow. */
    void deliver(KeyHandler handler) {
        while (!line.isSyncing() && step(handler)) {
            // Each key may make room, or start output.
        }
    }

    private boolean step(KeyHandler handler) {
        if (loss != null && isOutputHeld(handler)) {
            stopWaiting();
        }
        boolean roomForWaiting = !waiting.isEmpty() && hasRoomFor(waiting.first(), handler);
        Runnable dueLoss = waiting.isEmpty() ? loss : null;
        if (!roomForWaiting && dueLoss == null && chunk.isEmpty() && input.isEmpty()) {
            return false;
        } else if (line.isUnsettled()) {
            line.sync();
        } else if (roomForWaiting) {
            return handOver(waiting, handler);
        } else if (dueLoss != null) {
            loss = null;
            dueLoss.run();
        } else if (chunk.isEmpty()) {
            input.remove().run();
        } else {
            return takeArrived(handler);
        }
        return true;
    }

    private boolean takeArrived(KeyHandler handler) {
        int key = chunk.first();
        if (!chunkMayWait || overflow) {
            return handOver(chunk, handler);
        } else if (waiting.isEmpty() && hasRoomFor(key, handler)) {
            boolean taken = handOver(chunk, handler);
            nextIsQuoted &= !taken;
            return taken;
        } else if (scripted && !isOutputHeld(handler)) {
            // A script is all there before its program starts, so its keys may act early only to end a standstill.
            return false;
        } else if (!nextIsQuoted && handler.actsAtOnce(key)) {
            return handOver(chunk, handler);
        }
        nextIsQuoted = !nextIsQuoted && handler.quotesNext(key);
        waiting.add(chunk.remove());
        return true;
    }

    private boolean hasRoomFor(int key, KeyHandler handler) {
        return scripted ? handler.isReading() : handler.hasRoomFor(key);
    }

    private boolean hasUseForMore(KeyHandler handler) {
        boolean wanted = (waiting.isEmpty() && handler.isReading()) || isOutputHeld(handler);
        return wanted && chunk.isEmpty() && input.isEmpty() && !line.isSyncing();
    }

    private boolean isOutputHeld(KeyHandler handler) {
        return line.isStopped() || handler.holdsOutput();
    }

    private boolean handOver(KeyQueue keys, KeyHandler handler) {
        if (!handler.isReadyFor(keys.first())) {
            return false;
        }
        handingOverWaiting = keys == waiting;
        int count = keys.handTo(handler);
        consumed += count;
        handingOverWaiting = false;
        return true;
    }

    /** Tells the line that there is room for more keys, or that a read wants one which will never come. */
    void acknowledge(KeyHandler handler) {
        if (exhausted && waiting.isEmpty() && !line.isSyncing() && handler.isReading()) {
            exhausted = false;
            line.send(new LineCommand.ReadPastEnd());
        }
        if (scripted && !askedForKeys && hasUseForMore(handler)) {
            askedForKeys = true;
            line.send(new LineCommand.KeysWanted());
        }
        if (consumed >= LineActor.CONSUMED_INTERVAL) {
            line.send(new LineCommand.Consumed(consumed));
            consumed = 0;
        }
    }
}
