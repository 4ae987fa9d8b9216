package dev.rmx.vms.internal;

import akka.util.ByteString;
import dev.rmx.nucleus.Answer;
import dev.rmx.vms.IoStatusBlock;
import dev.rmx.vms.VmsStatus;
import java.util.Optional;

/** Makes the status blocks of requests that read nothing. */
final class StatusBlocks {
    private static final ByteString NOTHING = ByteString.emptyByteString();

    private StatusBlocks() {}

    static IoStatusBlock of(VmsStatus status) {
        return of(status, 0);
    }

    static IoStatusBlock of(VmsStatus status, int count) {
        return new IoStatusBlock(status, count, NOTHING, NOTHING, Optional.empty());
    }

    /** A terminal refuses a request only if it has gone. */
    static IoStatusBlock of(Answer<IoStatusBlock> submitted) {
        return submitted.isOk() ? submitted.get() : of(VmsStatus.DEVOFFLINE);
    }

    static IoStatusBlock of(IoStatusBlock.Sensed sensed) {
        return new IoStatusBlock(VmsStatus.NORMAL, 0, NOTHING, NOTHING, Optional.of(sensed));
    }
}
