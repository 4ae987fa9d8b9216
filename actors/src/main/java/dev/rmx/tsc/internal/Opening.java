package dev.rmx.tsc.internal;

import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Job;
import dev.rmx.terminal.Terminal;
import dev.rmx.terminal.internal.RemoteConnection;
import dev.rmx.tsc.OpenMode;
import dev.rmx.tsc.Sharing;
import dev.rmx.tsc.TscConnection;
import dev.rmx.tsc.TscTerminal;
import org.jspecify.annotations.Nullable;

/** How a connection is open. */
public record Opening(OpenMode mode, Sharing sharing) implements RemoteConnection.Options {
    @Override
    public Call<TscConnection> connect(Terminal terminal, Job job, String name) {
        return terminal.as(TscTerminal.class).connect(job, name, mode, sharing);
    }

    boolean reads() {
        return mode != OpenMode.WRITE;
    }

    boolean writes() {
        return mode != OpenMode.READ;
    }

    private boolean allows(Sharing others) {
        return sharing == others || sharing == Sharing.ALL;
    }

    /** Counts a terminal's open connections, so that a clash is found without a search. */
    static final class Tally {
        private int readers;
        private int writers;
        private int againstReaders;
        private int againstWriters;

        /** Why it cannot join the others, or null. */
        @Nullable
        String clash(Opening next) {
            if (next.reads() && againstReaders > 0) {
                return "another connection does not share with readers";
            } else if (next.writes() && againstWriters > 0) {
                return "another connection does not share with writers";
            } else if (!next.allows(Sharing.READERS) && readers > 0) {
                return "another connection is open for reading";
            }
            return !next.allows(Sharing.WRITERS) && writers > 0 ? "another connection is open for writing" : null;
        }

        void count(Opening opening, int change) {
            readers += opening.reads() ? change : 0;
            writers += opening.writes() ? change : 0;
            againstReaders += opening.allows(Sharing.READERS) ? 0 : change;
            againstWriters += opening.allows(Sharing.WRITERS) ? 0 : change;
        }
    }
}
