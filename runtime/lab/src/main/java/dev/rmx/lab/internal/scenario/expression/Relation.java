package dev.rmx.lab.internal.scenario.expression;

/** The ways to compare two values. A symbol comes before any that is its start, so that the longer one is found. */
enum Relation {
    EQUAL("=="),
    UNEQUAL("!="),
    AT_MOST("<="),
    AT_LEAST(">="),
    LESS("<"),
    GREATER(">");

    final String symbol;

    Relation(String symbol) {
        this.symbol = symbol;
    }

    boolean needsNumbers() {
        return this != EQUAL && this != UNEQUAL;
    }

    boolean holds(Expression left, Expression right, Values values) {
        return switch (this) {
            case EQUAL -> areEqual(left.evaluate(values), right.evaluate(values));
            case UNEQUAL -> !areEqual(left.evaluate(values), right.evaluate(values));
            case AT_MOST -> left.number(values) <= right.number(values);
            case AT_LEAST -> left.number(values) >= right.number(values);
            case LESS -> left.number(values) < right.number(values);
            case GREATER -> left.number(values) > right.number(values);
        };
    }

    /** Words are compared as {@code expect} compares them. */
    private static boolean areEqual(Object left, Object right) {
        return left instanceof String word ? word.equalsIgnoreCase(right.toString()) : left.equals(right);
    }
}
