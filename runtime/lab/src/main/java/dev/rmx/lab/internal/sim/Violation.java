package dev.rmx.lab.internal.sim;

/** A run has broken a property that its program declared, or a rule that its search was given. */
public final class Violation extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public Violation(String problem) {
        super(problem, null, false, false);
    }
}
