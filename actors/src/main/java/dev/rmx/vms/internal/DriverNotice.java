package dev.rmx.vms.internal;

import dev.rmx.nucleus.internal.object.Notice;
import dev.rmx.vms.AstTrigger;
import dev.rmx.vms.VmsStatus;
import org.jspecify.annotations.Nullable;

/** What a terminal tells a channel unasked. */
sealed interface DriverNotice extends Notice {
    record Fired(Adjustment.EnableAst ast, int key, VmsStatus status) implements DriverNotice {}

    /** The line or the terminal has gone for good. */
    record Offline() implements DriverNotice {}

    /**
     * For a relay: an attention key was typed.
     *
     * @param interrupt what it counts as; null for an out-of-band key
     * @param abort the status with which it ended reads and writes, if it did
     */
    record Struck(
            int key,
            AstTrigger.@Nullable Interrupt interrupt,
            @Nullable VmsStatus abort) implements DriverNotice {}

    /** For a relay: a key has come that no read wanted. */
    record Unsolicited() implements DriverNotice {}

    /** For a relay. */
    record HungUp() implements DriverNotice {}
}
