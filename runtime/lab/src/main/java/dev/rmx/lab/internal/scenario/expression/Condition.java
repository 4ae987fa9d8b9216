package dev.rmx.lab.internal.scenario.expression;

import java.util.Set;

/**
 * An expression that is true or false.
 *
 * @param source as it was written
 * @param variables those that it names, without their indices
 * @param labels those whose results it names
 */
public record Condition(Expression expression, String source, Set<String> variables, Set<String> labels) {
    public boolean holds(Values values) {
        return expression.holds(values);
    }
}
