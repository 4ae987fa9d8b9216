package dev.rmx.vms;

import akka.Done;
import dev.rmx.devices.internal.Bytes;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Status;
import dev.rmx.terminal.Connection;
import dev.rmx.vms.internal.core.Ascii;
import java.util.Optional;

/** The calls that every driver's connection answers, in terms of $QIOW. */
final class PlainCalls {
    /** Naming the terminators keeps a stray function key from ending the line. */
    private static final Read LINE = Read.of(4096).withTerminators(Bytes.of("\r\032"));

    private PlainCalls() {}

    static IoFunction functionOf(Connection.ConnectionCall<?> call) {
        if (call instanceof Connection.ReadLine read) {
            return LINE.withPrompt(read.prompt());
        }
        Bytes text = new Bytes();
        for (byte each : ((Connection.Print) call).text().toArrayUnsafe()) {
            if (each == Ascii.LF) {
                text.add(Ascii.CR);
            }
            text.add(each);
        }
        return Write.of(text.copy());
    }

    static Status conditionOf(VmsStatus status) {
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

    static Object valueOf(Call<?> call, IoStatusBlock result) {
        if (call instanceof Connection.Print) {
            return Done.done();
        }
        boolean brokenOff = result.status() == VmsStatus.CONTROLY
                || result.status() == VmsStatus.CONTROLC
                || (result.terminator().size() == 1 && result.terminator().apply(0) == Ascii.CTRL_Z);
        return brokenOff ? Optional.empty() : Optional.of(result.data());
    }
}
