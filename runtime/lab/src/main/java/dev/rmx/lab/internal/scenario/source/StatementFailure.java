package dev.rmx.lab.internal.scenario.source;

/** A statement does not hold. Whoever runs the statement adds its line. */
public class StatementFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public StatementFailure(String problem) {
        super(problem, null, false, false);
    }
}
