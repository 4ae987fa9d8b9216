package dev.rmx.lab.internal.explore;

/** A run did not go as the same choices made it go before. */
public final class Divergence extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Divergence(String problem) {
        super(problem, null, false, false);
    }
}
