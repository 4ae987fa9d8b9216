package dev.rmx.lab.internal.scenario.expression;

/** What the names of an expression stand for, as it is worked out. Each method fails the statement if it has no value. */
public interface Values {
    Object local(String name);

    /** @param name with its index, if it is a copy */
    long variable(String name);

    Object field(String label, String field);

    /** The name of one copy, as in {@code fork[2]}. */
    String copy(String name, long index);
}
