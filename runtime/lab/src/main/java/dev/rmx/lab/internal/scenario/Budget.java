package dev.rmx.lab.internal.scenario;

import dev.rmx.lab.internal.scenario.source.Limits;
import dev.rmx.lab.internal.scenario.source.StatementFailure;

/** Holds one run to the limits on its statements and text. */
final class Budget {
    /** How the report of a run that will not end begins. */
    static final String LIVELOCK = "possible livelock";

    private long statements;
    private long bytes;

    synchronized void countStatement() {
        if (++statements > Limits.STATEMENTS) {
            throw new StatementFailure(LIVELOCK + ": still running after the limit of 2,000,000 statements");
        }
        spend(0);
    }

    /** For text that no statement is to blame for. The next statement fails if it is too much. */
    synchronized void add(int size) {
        bytes += size;
    }

    synchronized void spend(int size) {
        bytes += size;
        if (bytes > Limits.TOTAL_BYTES) {
            throw new StatementFailure("the run has moved more than the limit of 128 MiB of text");
        }
    }
}
