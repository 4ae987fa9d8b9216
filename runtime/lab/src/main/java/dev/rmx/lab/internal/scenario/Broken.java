package dev.rmx.lab.internal.scenario;

/** A statement does not hold. Whoever runs the statement adds its line. */
public final class Broken extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public Broken(String problem) {
        super(problem, null, false, false);
    }
}
