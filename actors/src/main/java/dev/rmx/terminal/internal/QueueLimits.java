package dev.rmx.terminal.internal;

import dev.rmx.nucleus.internal.object.Settings;

/** Counts what a terminal has queued against {@code rmx.limits}. */
public final class QueueLimits {
    private final Settings settings;
    private int requests;
    private long bytes;

    public QueueLimits(Settings settings) {
        this.settings = settings;
    }

    /** Books a request that carries this many bytes, or returns false if there is no room. */
    public boolean admit(int size) {
        if (requests >= settings.queuedRequests() || bytes + size > settings.queuedBytes()) {
            return false;
        }
        requests++;
        bytes += size;
        return true;
    }

    public void release(int size) {
        requests--;
        bytes -= size;
    }

    /** Why a request was not admitted. */
    public String explain() {
        return "the terminal has " + requests + " requests and " + bytes + " bytes queued; see rmx.limits";
    }
}
