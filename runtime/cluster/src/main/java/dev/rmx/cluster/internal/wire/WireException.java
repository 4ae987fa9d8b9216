package dev.rmx.cluster.internal.wire;

import static java.util.Objects.requireNonNull;

import dev.rmx.nucleus.Status;

/** Something cannot be written or read. It fails one call, with this status. */
public final class WireException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public final Status status;

    WireException(Status status, String problem) {
        super(problem);
        this.status = status;
    }

    static WireException cannotTravel(String what) {
        return new WireException(Status.SUPPORT, what + " cannot travel between members");
    }

    public String problem() {
        return requireNonNull(getMessage());
    }
}
