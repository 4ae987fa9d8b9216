package dev.rmx.nucleus;

import static java.util.Objects.requireNonNull;

/** A call that failed. The message has the iRMX name of the condition, and what was being done. */
public final class RmxException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final Status status;

    public RmxException(Status status, String doing) {
        super(status + ": " + requireNonNull(doing, "doing"));
        this.status = requireNonNull(status, "status");
    }

    public Status status() {
        return status;
    }
}
