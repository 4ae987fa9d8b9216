package dev.rmx.vms;

import dev.rmx.nucleus.internal.object.Notice;

/** What crosses the link of SET HOST. RTPAD also passes on its terminal's {@link DriverNotice}s. */
sealed interface Cterm extends Notice {
    /** To RTPAD: queue this at the real terminal. */
    record Start(long id, IoFunction function) implements Cterm {}

    /** To RTPAD. */
    record Cancel(long id) implements Cterm {}

    /** To RTPAD: these keys now have ASTs. */
    record Watch(KeyWatch keys) implements Cterm {}

    /** To RTPAD: CTDRIVER has heard of an abort key, and what follows was sent since. */
    record AbortSeen() implements Cterm {}

    /** To CTDRIVER. */
    record Finished(long id, IoStatusBlock result) implements Cterm {}
}
