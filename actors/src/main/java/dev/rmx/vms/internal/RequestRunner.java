package dev.rmx.vms.internal;

import static java.util.Objects.requireNonNull;

import akka.util.ByteString;
import dev.rmx.nucleus.internal.object.Alarm;
import dev.rmx.nucleus.internal.object.Alarms;
import dev.rmx.terminal.internal.KeyIntake;
import dev.rmx.terminal.internal.LinePort;
import dev.rmx.terminal.internal.TerminalContext;
import dev.rmx.vms.Characteristic;
import dev.rmx.vms.IoStatusBlock;
import dev.rmx.vms.Read;
import dev.rmx.vms.VmsStatus;
import dev.rmx.vms.Write;
import dev.rmx.vms.internal.core.Ascii;
import dev.rmx.vms.internal.core.Carriage;
import dev.rmx.vms.internal.core.LineReader;
import dev.rmx.vms.internal.core.RequestQueues;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Runs a terminal's requests: takes each from its queue when its turn comes, and sees it to its end. */
final class RequestRunner {
    private final ChannelService service;
    private final Alarms alarms;
    private final KeyIntake keys;
    private final LineModes modes;
    private final LinePort line;
    private final LineReader reader;
    private final RequestQueues<VmsRequest> queues = new RequestQueues<>();
    private @Nullable VmsRequest reading;
    private @Nullable Transmission writing;
    private Alarm timeLimit = Alarm.NONE;
    private boolean discarding;

    RequestRunner(TerminalContext<?> terminal, ChannelService service, LineModes modes) {
        this.service = service;
        this.modes = modes;
        keys = terminal.keys();
        alarms = terminal.alarms();
        line = terminal.line();
        reader = new LineReader(modes.echo, modes.typeAhead, modes.checksParity());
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

    void add(VmsRequest request) {
        queues.add(request);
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
        LineReader.Result result = reader.take(key);
        if (result != null) {
            endRead(result, VmsStatus.ABORT);
        }
    }

    /** Only if {@link #takesKeys}. */
    int takePlain(byte[] chunk, int from) {
        return reader.takePlain(chunk, from, chunk.length);
    }

    /** Whether the read in hand wants Ctrl/X as an ordinary key. */
    boolean readsCtrlX() {
        return reading != null && reader.takesLiterally(Ascii.CTRL_X);
    }

    /** Ctrl/X. */
    void purge() {
        emptyTypeAhead();
        if (reading != null) {
            reader.discardLine();
        }
    }

    private void emptyTypeAhead() {
        modes.typeAhead.purge();
        keys.dropWaiting();
    }

    void yieldDisplay() {
        reader.yieldDisplay();
    }

    /** Ctrl/O. It says nothing at a prompt, where that would spoil the line. */
    void flipDiscarding() {
        discarding = !discarding;
        if (discarding && cutWrite(VmsStatus.CONTROLO)) {
            modes.echo.newLine();
        } else if (reading == null) {
            modes.echo.startRowUnlessEchoed();
        } else {
            return;
        }
        modes.echo.announce(discarding ? "*OUTPUT OFF*" : "*OUTPUT ON*");
    }

    /** Ends the current read and all writes, forgets what was typed ahead, and lets output flow again. */
    void abort(VmsStatus status) {
        breakOffRead(status);
        cutWrite(status);
        finishQueued(VmsRequest::isWrite, status);
        emptyTypeAhead();
        discarding = false;
        line.stop(false);
    }

    void abortAll(VmsStatus status) {
        abort(status);
        finishQueued(request -> true, status);
    }

    void cancel(Predicate<VmsRequest> chosen) {
        if (reading != null && chosen.test(reading)) {
            breakOffRead(VmsStatus.ABORT);
        }
        if (writing != null && chosen.test(writing.request)) {
            cutWrite(VmsStatus.ABORT);
        }
        finishQueued(chosen, VmsStatus.CANCEL);
    }

    void breakOffRead(VmsStatus status) {
        if (reading != null) {
            endRead(reader.breakOff(), status);
        }
    }

    private void finishQueued(Predicate<VmsRequest> chosen, VmsStatus status) {
        queues.removeIf(chosen).forEach(request -> service.finish(request, status));
    }

    private boolean beginWrite() {
        if (writing != null || !queues.hasWrites()) {
            return false;
        }
        RequestQueues.ReadState read = reading == null
                ? RequestQueues.ReadState.NONE
                : reader.holdsWrites() ? RequestQueues.ReadState.HOLDS_WRITES : RequestQueues.ReadState.YIELDS;
        VmsRequest request = queues.nextWrite(modes.has(Characteristic.HALFDUP), read);
        if (request == null) {
            return false;
        }
        Operation.Output write = (Operation.Output) request.operation;
        service.ledger.serve(
                request, modes.has(Characteristic.HALFDUP) && request.turn() != RequestQueues.Turn.BREAKTHROUGH);
        discarding &= !write.has(Write.Modifier.CANCTRLO);
        if (discarding) {
            service.finish(request, VmsStatus.CONTROLO);
            return true;
        }
        reader.yieldDisplay();
        Transmission transmission = new Transmission(request, write, modes.echo.carriage());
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
            transmission.rewind(modes.echo.carriage(), sent);
        } else if (result.status() == VmsStatus.NORMAL && transmission.refreshes() && reading != null) {
            reader.refresh();
        }
        service.ledger.finish(transmission.request, result);
    }

    /** The write ends when the line says how much of it left. */
    private boolean cutWrite(VmsStatus status) {
        if (writing == null || writing.cutShort != null) {
            return false;
        }
        writing.cutShort = status;
        line.discard();
        modes.echo.carriage().setLineEnd(Carriage.LineEnd.NONE);
        return true;
    }

    private boolean beginOther() {
        VmsRequest request =
                reading == null ? queues.nextOther(modes.has(Characteristic.HALFDUP), writing != null) : null;
        if (request == null) {
            return false;
        }
        service.ledger.serve(request, modes.has(Characteristic.HALFDUP));
        if (request.operation instanceof Operation.Input read) {
            activate(request, read);
        } else {
            service.ledger.finish(request, modes.perform(request.operation));
        }
        return true;
    }

    private void activate(VmsRequest request, Operation.Input read) {
        reading = request;
        discarding = false;
        reader.activate(read.rules(modes.mode()));
        if (read.has(Read.Modifier.PURGE)) {
            emptyTypeAhead();
        }
        service.channels.rearmUnsolicited();
        if (read.timeout() != null && !read.timeout().isZero()) {
            timeLimit = alarms.after(read.timeout(), () -> {
                breakOffRead(VmsStatus.TIMEOUT);
                carryOn();
            });
        }
    }

    /** Returns whether the read has ended. */
    private boolean feedRead() {
        if (reading == null || !takesKeys()) {
            return false;
        }
        LineReader.Result result = reader.catchUp();
        if (result == null && modes.typeAhead.releaseSender()) {
            line.echo().add(Ascii.CTRL_Q);
        }
        if (result == null && Duration.ZERO.equals(((Operation.Input) reading.operation).timeout())) {
            result = reader.breakOff();
        }
        if (result != null) {
            endRead(result, VmsStatus.TIMEOUT);
        }
        return result != null;
    }

    private void endRead(LineReader.Result result, VmsStatus ifBrokenOff) {
        VmsStatus status = switch (result.ending()) {
            case NORMAL -> VmsStatus.NORMAL;
            case BROKEN_OFF -> ifBrokenOff;
            case BAD_PARITY -> VmsStatus.PARITY;
            case BAD_SEQUENCE -> VmsStatus.BADESCAPE;
            case PART_OF_SEQUENCE -> VmsStatus.PARTESCAPE;
            case OVERRUN -> VmsStatus.DATAOVERUN;
        };
        VmsRequest request = requireNonNull(reading);
        reading = null;
        timeLimit.cancel();
        timeLimit = Alarm.NONE;
        ByteString data = result.data();
        service.ledger.finish(
                request, new IoStatusBlock(status, data.size(), data, result.terminator(), Optional.empty()));
    }
}
