package dev.rmx.lab.internal.scenario.expression;

import dev.rmx.lab.internal.scenario.source.StatementFailure;

/** The operators on two numbers that give a number. */
enum Operator {
    ADD("+"),
    SUBTRACT("-"),
    MULTIPLY("*"),
    DIVIDE("/"),
    REMAINDER("%");

    final String symbol;

    Operator(String symbol) {
        this.symbol = symbol;
    }

    long apply(long left, long right) {
        try {
            return switch (this) {
                case ADD -> Math.addExact(left, right);
                case SUBTRACT -> Math.subtractExact(left, right);
                case MULTIPLY -> Math.multiplyExact(left, right);
                case DIVIDE -> right == -1 ? Math.negateExact(left) : left / right;
                case REMAINDER -> left % right;
            };
        } catch (ArithmeticException refused) {
            throw new StatementFailure(
                    (right == 0 ? "division by zero: " : "overflow: ") + left + " " + symbol + " " + right);
        }
    }
}
