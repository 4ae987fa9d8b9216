package dev.rmx.lab.internal.scenario.variable;

/** The variables, by name, as one step sees them. */
public interface Store {
    long read(String variable);

    void write(String variable, long value);
}
