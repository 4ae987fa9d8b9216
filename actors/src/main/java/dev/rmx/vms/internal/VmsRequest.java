package dev.rmx.vms.internal;

import dev.rmx.terminal.internal.IoRequest;
import dev.rmx.vms.IoStatusBlock;
import dev.rmx.vms.Write;
import dev.rmx.vms.internal.core.RequestQueues;
import dev.rmx.vms.internal.core.RequestQueues.Turn;
import java.util.function.Consumer;

/** A request that a terminal, local or remote, has taken in. */
final class VmsRequest extends IoRequest<IoStatusBlock> implements RequestQueues.Queued {
    final Operation operation;
    private final long serial;

    VmsRequest(DriverCall.Submit submit, Consumer<IoStatusBlock> answer) {
        super(submit.channel(), submit.by(), kindOf(submit.function()), sizeOf(submit.function()), answer);
        operation = submit.function();
        serial = submit.serial();
    }

    private static String kindOf(Operation operation) {
        return operation instanceof Operation.Input ? "read" : operation instanceof Operation.Output ? "write" : "mode";
    }

    private static int sizeOf(Operation operation) {
        return operation instanceof Operation.Output write
                ? write.text().size()
                : operation instanceof Operation.Input read ? read.prompt().size() : 0;
    }

    boolean isWrite() {
        return operation instanceof Operation.Output;
    }

    boolean isRead() {
        return operation instanceof Operation.Input;
    }

    String waitsFor() {
        return isRead() ? "input" : isWrite() ? "output" : "its turn";
    }

    @Override
    public Turn turn() {
        if (operation instanceof Operation.Output write) {
            return write.has(Write.Modifier.BREAKTHRU) ? Turn.BREAKTHROUGH : Turn.WRITE;
        }
        return isRead() || operation instanceof Operation.SenseMode ? Turn.INQUIRY : Turn.CHANGE;
    }

    boolean isCoveredBy(DriverCall.Cancel cancel) {
        return connection().equals(cancel.channel())
                && (cancel.serial() == DriverCall.Cancel.ALL || cancel.serial() == serial);
    }
}
