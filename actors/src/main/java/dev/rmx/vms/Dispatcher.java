package dev.rmx.vms;

import static java.util.Objects.requireNonNull;

import dev.rmx.nucleus.internal.object.Alarm;
import dev.rmx.terminal.internal.LinePort;
import dev.rmx.vms.internal.core.Ascii;
import dev.rmx.vms.internal.core.Echo;
import dev.rmx.vms.internal.core.TypeAhead;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Runs a terminal's requests: takes each from its queue when its turn comes, and sees it to its end. */
final class Dispatcher {
    /** What the dispatcher needs of its terminal. */
    interface Host {
        TerminalMode mode();

        Alarm after(Duration delay, Runnable action);

        /** Carries out a request that is neither a read nor a write. */
        IoStatusBlock perform(IoFunction function);

        void readBegins();
    }

    private final Host host;
    private final Ledger ledger;
    private final LinePort line;
    private final Echo echo;
    private final LineReader reader;
    private final TypeAhead typeAhead;
    private final RequestQueues queues = new RequestQueues();
    private @Nullable Packet reading;
    private @Nullable Transmission writing;
    private Alarm timeLimit = Alarm.NONE;
    private boolean discarding;

    Dispatcher(Host host, Ledger ledger, LinePort line, Echo echo, TypeAhead typeAhead, boolean checksParity) {
        this.host = host;
        this.ledger = ledger;
        this.line = line;
        this.echo = echo;
        this.typeAhead = typeAhead;
        this.reader = new LineReader(echo, typeAhead, checksParity);
    }

    boolean hasRead() {
        return reading != null;
    }

    /** A read does not start while a write is outstanding; until then its keys are typed ahead. */
    boolean takesKeys() {
        return reading != null && (writing == null || reader.isStarted());
    }

    boolean hasOutput() {
        return writing != null || queues.hasWrites();
    }

    boolean isDiscarding() {
        return discarding;
    }

    String readState() {
        return reading == null ? "none" : reader.isStarted() ? "started" : "active";
    }

    void add(Packet packet) {
        queues.add(packet);
    }

    /** Starts all that can start. Afterwards, if {@link #takesKeys}, the type-ahead is empty. */
    void carryOn() {
        boolean moved = true;
        while (moved) {
            moved = beginWrite() || beginOther() || feedRead();
        }
    }

    /** Only if {@link #takesKeys}. */
    void take(int key) {
        IoStatusBlock result = reader.take(key);
        if (result != null) {
            endRead(result);
        }
    }

    /** Only if {@link #takesKeys}. */
    int takePlain(byte[] keys, int from) {
        return reader.takePlain(keys, from, keys.length);
    }

    /** Ctrl/X. Returns false if the read in hand wants it as an ordinary key. */
    boolean purge() {
        if (reading != null && reader.takesLiterally(Ascii.CTRL_X)) {
            return false;
        }
        typeAhead.purge();
        if (reading != null) {
            reader.discardLine();
        }
        return true;
    }

    /** Ctrl/O. It says nothing at a prompt, where that would spoil the line. */
    void flipDiscarding() {
        discarding = !discarding;
        if (discarding && cutWrite(VmsStatus.CONTROLO)) {
            echo.newLine();
        } else if (reading == null) {
            echo.freshLine();
        } else {
            return;
        }
        echo.announce(discarding ? "*OUTPUT OFF*" : "*OUTPUT ON*");
    }

    /** Ends the current read and all writes, forgets what was typed ahead, and lets output flow again. */
    void abort(VmsStatus status) {
        breakOffRead(status);
        cutWrite(status);
        queues.finishIf(ledger, Packet::isWrite, status);
        typeAhead.purge();
        discarding = false;
        line.stop(false);
    }

    void abortAll(VmsStatus status) {
        abort(status);
        queues.finishIf(ledger, packet -> true, status);
    }

    void cancel(DriverCall.Cancel cancel) {
        if (reading != null && reading.isCoveredBy(cancel)) {
            breakOffRead(VmsStatus.ABORT);
        }
        if (writing != null && writing.packet.isCoveredBy(cancel)) {
            cutWrite(VmsStatus.ABORT);
        }
        queues.finishIf(ledger, packet -> packet.isCoveredBy(cancel), VmsStatus.CANCEL);
    }

    void breakOffRead(VmsStatus status) {
        if (reading != null) {
            endRead(reader.breakOff(status));
        }
    }

    private boolean beginWrite() {
        if (writing != null || !queues.hasWrites()) {
            return false;
        }
        RequestQueues.ReadState read = reading == null
                ? RequestQueues.ReadState.NONE
                : reader.holdsWrites() ? RequestQueues.ReadState.HOLDS_WRITES : RequestQueues.ReadState.YIELDS;
        Packet packet = queues.nextWrite(isHalfDuplex(), read);
        if (packet == null) {
            return false;
        }
        Write write = (Write) packet.function();
        ledger.begin(packet);
        discarding &= !write.has(Write.Modifier.CANCTRLO);
        if (discarding) {
            ledger.finish(packet, VmsStatus.CONTROLO);
            return true;
        }
        Transmission transmission = new Transmission(packet, write, echo.carriage());
        if (transmission.bytes.isEmpty()) {
            endWrite(transmission, 0, false);
        } else {
            writing = transmission;
            line.write(transmission.bytes, (sent, lost) -> {
                endWrite(transmission, sent, lost);
                carryOn();
            });
        }
        return true;
    }

    private void endWrite(Transmission transmission, int sent, boolean lost) {
        writing = null;
        IoStatusBlock result = transmission.result(sent, lost);
        if (result.status() == VmsStatus.ABORT) {
            transmission.rewind(echo.carriage(), sent);
        } else if (result.status() == VmsStatus.NORMAL && transmission.refreshes() && reading != null) {
            reader.refresh();
        }
        ledger.finish(transmission.packet, result);
    }

    /** The write ends when the line says how much of it left. */
    private boolean cutWrite(VmsStatus status) {
        if (writing == null || writing.cutShort != null) {
            return false;
        }
        writing.cutShort = status;
        line.discard();

        return true;
    }

    private boolean beginOther() {
        Packet packet = reading == null ? queues.nextOther(isHalfDuplex(), writing != null) : null;
        if (packet == null) {
            return false;
        }
        ledger.begin(packet);
        if (packet.function() instanceof Read read) {
            activate(packet, read);
        } else {
            ledger.finish(packet, host.perform(packet.function()));
        }
        return true;
    }

    private void activate(Packet packet, Read read) {
        reading = packet;
        discarding = false;
        reader.activate(read, host.mode());
        host.readBegins();
        if (read.timeout != null && !read.timeout.isZero()) {
            timeLimit = host.after(read.timeout, () -> breakOffRead(VmsStatus.TIMEOUT));
        }
    }

    /** Returns whether the read has ended. */
    private boolean feedRead() {
        if (reading == null || !takesKeys()) {
            return false;
        }
        IoStatusBlock result = reader.catchUp();
        if (result == null && typeAhead.releaseSender()) {
            line.echo().add(Ascii.CTRL_Q);
        }
        if (result == null && Duration.ZERO.equals(((Read) reading.function()).timeout)) {
            result = reader.breakOff(VmsStatus.TIMEOUT);
        }
        if (result != null) {
            endRead(result);
        }
        return result != null;
    }

    private void endRead(IoStatusBlock result) {
        Packet packet = requireNonNull(reading);
        reading = null;
        timeLimit.cancel();
        timeLimit = Alarm.NONE;
        ledger.finish(packet, result);
    }

    private boolean isHalfDuplex() {
        return host.mode().has(Characteristic.HALFDUP);
    }
}
