package dev.rmx.vms.internal;

import akka.util.ByteString;
import dev.rmx.devices.internal.Bytes;
import dev.rmx.vms.IoStatusBlock;
import dev.rmx.vms.VmsStatus;
import dev.rmx.vms.Write;
import dev.rmx.vms.internal.core.Ascii;
import dev.rmx.vms.internal.core.Carriage;
import org.jspecify.annotations.Nullable;

/** One write on its way out. */
final class Transmission {
    final VmsRequest request;
    final ByteString bytes;
    private final Operation.Output write;
    private final Carriage start;

    /** Set when the rest of the write is discarded. */
    @Nullable
    VmsStatus cutShort;

    /** Formats the write, which moves the carriage to where all of it will leave the cursor. */
    Transmission(VmsRequest request, Operation.Output write, Carriage carriage) {
        this.request = request;
        this.write = write;
        this.start = carriage.copy();
        Bytes out = new Bytes();
        prefix(carriage, out);
        carriage.put(write.text(), formats(), out);
        if (write.control() != Write.CarriageControl.NONE && write.control() != Write.CarriageControl.PROMPT) {
            if (out.isEmpty() || out.get(out.size() - 1) != Ascii.CR) {
                carriage.put(Ascii.CR, false, out);
            }
            carriage.setLineEnd(Carriage.LineEnd.RETURN);
        }
        bytes = out.copy();
    }

    boolean refreshes() {
        return write.has(Write.Modifier.REFRESH);
    }

    IoStatusBlock result(int sent, boolean lost) {
        if (sent == bytes.size()) {
            return StatusBlocks.of(VmsStatus.NORMAL, write.text().size());
        }
        return StatusBlocks.of(lost || cutShort == null ? VmsStatus.HANGUP : cutShort, countWithin(sent));
    }

    /** Moves the carriage to where the bytes that did leave have put the cursor. */
    void rewind(Carriage carriage, int sent) {
        Carriage replay = start.copy();
        replay.put(bytes.take(sent), false, new Bytes());
        carriage.moveTo(replay);
    }

    /** How many of the writer's bytes these formatted ones stand for. */
    private int countWithin(int sent) {
        Carriage replay = start.copy();
        Bytes out = new Bytes();
        prefix(replay, out);
        byte[] text = write.text().toArrayUnsafe();
        int count = 0;
        while (count < text.length) {
            int end = replay.putNext(text, count, formats(), out);
            if (out.size() > sent) {
                break;
            }
            count = end;
        }
        return count;
    }

    private void prefix(Carriage carriage, Bytes out) {
        switch (write.control()) {
            case SINGLE, PROMPT -> carriage.freshLine(out);
            case DOUBLE -> {
                carriage.freshLine(out);
                carriage.put(Ascii.LF, false, out);
            }
            case PAGE -> carriage.put(Ascii.FF, false, out);
            case NONE, OVERPRINT -> {}
        }
    }

    private boolean formats() {
        return !write.has(Write.Modifier.NOFORMAT);
    }
}
