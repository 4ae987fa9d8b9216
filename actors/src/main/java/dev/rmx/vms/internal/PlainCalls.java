package dev.rmx.vms.internal;

import akka.util.ByteString;
import dev.rmx.devices.internal.Bytes;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.internal.object.Reply;
import dev.rmx.terminal.Connection;
import dev.rmx.vms.IoStatusBlock;
import dev.rmx.vms.VmsStatus;
import dev.rmx.vms.Write;
import dev.rmx.vms.internal.core.Ascii;
import java.util.BitSet;
import java.util.Optional;

/** The calls that every driver's connection answers, in terms of $QIOW. */
final class PlainCalls {
    /** Naming the terminators keeps a stray function key from ending the line. */
    private static final BitSet LINE_ENDS = BitSet.valueOf(new long[] {1L << Ascii.CR | 1L << Ascii.CTRL_Z});

    private PlainCalls() {}

    static Operation operationOf(Connection.ReadLine read) {
        return new Operation.Input(4096, 0, read.prompt(), null, LINE_ENDS, 0);
    }

    static Operation operationOf(Connection.Print print) {
        Bytes text = new Bytes();
        for (byte each : print.text().toArrayUnsafe()) {
            if (each == Ascii.LF) {
                text.add(Ascii.CR);
            }
            text.add(each);
        }
        return new Operation.Output(text.copy(), Write.CarriageControl.NONE, 0);
    }

    /** Gives the value, unless the result's status is a failure to such a call. */
    static <R> void answer(Reply<R> reply, IoStatusBlock result, R value) {
        Status condition = conditionOf(result.status());
        if (condition == Status.OK) {
            reply.ok(value);
        } else {
            reply.refuse(condition, result.status() + (condition == Status.LIMIT ? "; see rmx.limits" : ""));
        }
    }

    private static Status conditionOf(VmsStatus status) {
        return switch (status) {
            case NORMAL, CONTROLO, CONTROLY, CONTROLC, DATAOVERUN, BADESCAPE, PARTESCAPE -> Status.OK;
            case ABORT, CANCEL -> Status.FLUSHING;
            case EXQUOTA -> Status.LIMIT;
            case IVCHAN -> Status.CONTEXT;
            case BADPARAM -> Status.PARAM;
            case TIMEOUT -> Status.TIME;
            case HANGUP, DEVOFFLINE, PARITY -> Status.IO;
        };
    }

    static Optional<ByteString> lineOf(IoStatusBlock result) {
        boolean brokenOff = result.status() == VmsStatus.CONTROLY
                || result.status() == VmsStatus.CONTROLC
                || (result.terminator().size() == 1 && result.terminator().apply(0) == Ascii.CTRL_Z);
        return brokenOff ? Optional.empty() : Optional.of(result.data());
    }
}
