package dev.rmx.tsc.internal.core;

import akka.util.ByteString;
import java.util.List;

/** A part of a write that is not plain text. It stays with its write until the terminal can act on it. */
sealed interface Fragment {
    /** Bytes that began like a sequence and were none. */
    record Text(ByteString bytes) implements Fragment {}

    record Escape(Sequence sequence) implements Fragment {}

    record Control(KeyFunction function) implements Fragment {}

    record Directives(List<Directive> directives) implements Fragment {
        boolean touchesLock() {
            return directives.contains(Directive.Simple.LOCK) || directives.contains(Directive.Simple.UNLOCK);
        }
    }
}
