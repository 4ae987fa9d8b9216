package dev.rmx.vms.internal;

import dev.rmx.nucleus.internal.object.Notice;
import dev.rmx.vms.IoStatusBlock;
import dev.rmx.vms.internal.core.KeyWatch;

/** What crosses the link of SET HOST. RTPAD also passes on its terminal's {@link DriverNotice}s. */
sealed interface Cterm extends Notice {
    /** To RTPAD: queue this at the real terminal. */
    record Start(long id, Operation function) implements Cterm {}

    /** To RTPAD. */
    record Cancel(long id) implements Cterm {}

    /** To RTPAD: these keys now have ASTs. */
    record Watch(KeyWatch keys) implements Cterm {}

    /** To RTPAD: CTDRIVER has heard of an abort key, and what follows was sent since. */
    record AbortSeen() implements Cterm {}

    /** To CTDRIVER. */
    record Finished(long id, IoStatusBlock result) implements Cterm {}
}
