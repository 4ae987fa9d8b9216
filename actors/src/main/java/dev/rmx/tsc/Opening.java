package dev.rmx.tsc;

import org.jspecify.annotations.Nullable;

/** How a connection is open. */
record Opening(OpenMode mode, Sharing sharing) {
    /** Counts a terminal's open connections, so that a clash is found without a search. */
    static final class Tally {
        private int readers;
        private int writers;
        private int againstReaders;
        private int againstWriters;

        /** Why it cannot join the others, or null. */
        @Nullable
        String clash(Opening next) {
            if (next.mode.reads() && againstReaders > 0) {
                return "another connection does not share with readers";
            } else if (next.mode.writes() && againstWriters > 0) {
                return "another connection does not share with writers";
            } else if (!next.sharing.allowsReaders() && readers > 0) {
                return "another connection is open for reading";
            }
            return !next.sharing.allowsWriters() && writers > 0 ? "another connection is open for writing" : null;
        }

        void count(Opening opening, int change) {
            readers += opening.mode.reads() ? change : 0;
            writers += opening.mode.writes() ? change : 0;
            againstReaders += opening.sharing.allowsReaders() ? 0 : change;
            againstWriters += opening.sharing.allowsWriters() ? 0 : change;
        }
    }
}
