package dev.rmx.lab.internal.scenario.expression;

import akka.util.ByteString;
import dev.rmx.devices.internal.Bytes;
import dev.rmx.lab.internal.scenario.source.StatementFailure;
import org.jspecify.annotations.Nullable;

/** An expression that has been read and checked. Its parts are worked out from left to right. */
public sealed interface Expression {
    Type type();

    /** @throws StatementFailure if it has no value, as after an overflow */
    Object evaluate(Values values);

    default long number(Values values) {
        Object value = evaluate(values);
        if (value instanceof Long number) {
            return number;
        }
        throw new StatementFailure(show(value) + " is not a number");
    }

    default boolean holds(Values values) {
        return (Boolean) evaluate(values);
    }

    /** A value as a scenario would write it. */
    static String show(Object value) {
        return value instanceof ByteString text ? Bytes.spell(text) : value.toString();
    }

    record Constant(Type type, Object value) implements Expression {
        @Override
        public Object evaluate(Values values) {
            return value;
        }
    }

    /** A name that {@code let} or {@code choose} gave a value, or {@code me}. */
    record Local(Type type, String name) implements Expression {
        @Override
        public Object evaluate(Values values) {
            return values.local(name);
        }
    }

    record Field(Type type, String label, String field) implements Expression {
        @Override
        public Object evaluate(Values values) {
            return values.field(label, field);
        }
    }

    /** Gives the name of an object or variable, with its index worked out if it has one. */
    record Reference(String name, @Nullable Expression index) implements Expression {
        @Override
        public Type type() {
            return Type.WORD;
        }

        @Override
        public String evaluate(Values values) {
            return index == null ? name : values.copy(name, index.number(values));
        }
    }

    /** A driver's field where a number must stand. */
    record AsNumber(Expression field) implements Expression {
        @Override
        public Type type() {
            return Type.NUMBER;
        }

        @Override
        public Object evaluate(Values values) {
            return field.number(values);
        }
    }

    record Read(Reference variable) implements Expression {
        @Override
        public Type type() {
            return Type.NUMBER;
        }

        @Override
        public Object evaluate(Values values) {
            return values.variable(variable.evaluate(values));
        }
    }

    record Arithmetic(Expression left, Operator operator, Expression right) implements Expression {
        @Override
        public Type type() {
            return Type.NUMBER;
        }

        @Override
        public Object evaluate(Values values) {
            return operator.apply(left.number(values), right.number(values));
        }
    }

    record Comparison(Expression left, Relation relation, Expression right) implements Expression {
        @Override
        public Type type() {
            return Type.CONDITION;
        }

        @Override
        public Object evaluate(Values values) {
            return relation.holds(left, right, values);
        }
    }

    record Not(Expression condition) implements Expression {
        @Override
        public Type type() {
            return Type.CONDITION;
        }

        @Override
        public Object evaluate(Values values) {
            return !condition.holds(values);
        }
    }

    record And(Expression left, Expression right) implements Expression {
        @Override
        public Type type() {
            return Type.CONDITION;
        }

        @Override
        public Object evaluate(Values values) {
            return left.holds(values) && right.holds(values);
        }
    }

    record Or(Expression left, Expression right) implements Expression {
        @Override
        public Type type() {
            return Type.CONDITION;
        }

        @Override
        public Object evaluate(Values values) {
            return left.holds(values) || right.holds(values);
        }
    }

    record Join(Expression left, Expression right) implements Expression {
        @Override
        public Type type() {
            return Type.TEXT;
        }

        @Override
        public Object evaluate(Values values) {
            return Texts.join(left.evaluate(values), right.evaluate(values));
        }
    }

    record Repetition(Expression text, Expression times) implements Expression {
        @Override
        public Type type() {
            return Type.TEXT;
        }

        @Override
        public Object evaluate(Values values) {
            return Texts.repeat((ByteString) text.evaluate(values), times.number(values));
        }
    }
}
