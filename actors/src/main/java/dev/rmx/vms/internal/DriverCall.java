package dev.rmx.vms.internal;

import akka.Done;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Caller;
import dev.rmx.nucleus.Token;
import dev.rmx.vms.IoStatusBlock;
import dev.rmx.vms.VmsTerminal;

/** What a channel asks of its terminal, local or remote. */
sealed interface DriverCall<R> extends Call<R> {
    /** Answered when the request ends. {@code serial} is unique within the channel, and above 0. */
    record Submit(VmsTerminal target, Token channel, long serial, Operation function, Caller by)
            implements DriverCall<IoStatusBlock> {}

    /** Its answer shows that all that this channel submitted before is queued. */
    record Confirm(VmsTerminal target) implements DriverCall<Done> {}

    record Cancel(VmsTerminal target, Token channel, long serial) implements DriverCall<Done> {
        static final long ALL = 0;
    }

    record Adjust(VmsTerminal target, Token channel, Adjustment adjustment) implements DriverCall<Done> {}
}
