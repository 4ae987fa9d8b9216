package dev.rmx.vms;

import dev.rmx.vms.internal.Operation;

/** What a $QIO asks for: a {@link Read}, a {@link Write}, a {@link SetMode}, or one of these. All are immutable. */
public sealed interface IoFunction permits Read, Write, SetMode, LineFunction {
    /** IO$_SENSEMODE: the mode, the type-ahead count and the modem signals. */
    static IoFunction senseMode() {
        return new LineFunction(new Operation.SenseMode());
    }

    /** IO$M_SET_MODEM with IO$M_MAINT: sets the outgoing signals by hand. */
    static IoFunction setModem(boolean dtr, boolean rts) {
        return new LineFunction(new Operation.SetModem(dtr, rts));
    }

    /** IO$M_HANGUP: hangs a modem line up. On any other line it does nothing. */
    static IoFunction hangUp() {
        return new LineFunction(new Operation.HangUp());
    }
}
