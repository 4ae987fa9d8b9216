package dev.rmx.vms;

import static java.util.Objects.requireNonNull;

import akka.util.ByteString;
import dev.rmx.vms.internal.Ranges;

/** What sets an attention AST off. A channel has at most one of each of the three kinds enabled. */
public sealed interface AstTrigger {
    /** These fire once, and must then be enabled again. */
    enum Interrupt implements AstTrigger {
        CTRL_C,
        /** Also fires for a Ctrl/C that has no AST, and at a hang-up. */
        CTRL_Y
    }

    /**
     * Fires at each of these control keys until disabled, and at a hang-up.
     *
     * @param include whether the key also goes on to mean what it usually does
     * @param abort whether it also ends the current read and all writes, with SS$_CONTROLC
     */
    record OutOfBand(ByteString keys, boolean include, boolean abort) implements AstTrigger {
        public OutOfBand {
            requireNonNull(keys, "keys");
            for (byte key : keys.toArrayUnsafe()) {
                Ranges.check("an out-of-band key's code", key & 0xFF, 0, 31);
            }
        }
    }
}
