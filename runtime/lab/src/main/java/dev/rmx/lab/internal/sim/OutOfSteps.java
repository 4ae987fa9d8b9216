package dev.rmx.lab.internal.sim;

import java.util.Locale;

/** A run has used all its steps and still has work to do. */
public final class OutOfSteps extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public OutOfSteps(long limit) {
        super(
                String.format(Locale.ROOT, "possible livelock: still running after the limit of %,d steps", limit),
                null,
                false,
                false);
    }
}
