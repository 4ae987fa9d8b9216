package dev.rmx.lab.internal.scenario.expression;

import akka.util.ByteString;
import dev.rmx.lab.internal.scenario.expression.Expression.Constant;
import dev.rmx.lab.internal.scenario.source.Cursor;
import dev.rmx.lab.internal.scenario.source.Limits;
import dev.rmx.lab.internal.scenario.source.ScenarioError;
import dev.rmx.lab.internal.scenario.source.StatementFailure;
import java.math.BigInteger;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Holds the parts of one expression to their types and limits as they are read, and words the mistakes. */
final class ExpressionChecks {
    private static final Map<String, String> FOREIGN_SYMBOLS = Map.of("=", "==", "&", "and", "|", "or", "!", "not");

    private final Cursor cursor;
    private int operators;
    private int depth;

    ExpressionChecks(Cursor cursor) {
        this.cursor = cursor;
    }

    Expression literal(int column, String word) {
        boolean hex = Character.toLowerCase(word.charAt(word.length() - 1)) == 'h';
        BigInteger number = hex ? new BigInteger(word.substring(0, word.length() - 1), 16) : new BigInteger(word);
        if (number.bitLength() >= Long.SIZE) {
            throw cursor.error(column, "this number does not fit in 64 bits");
        }
        return new Constant(Type.NUMBER, number.longValue());
    }

    Constant text(int column, Supplier<ByteString> make) {
        try {
            return new Constant(Type.TEXT, make.get());
        } catch (StatementFailure tooLong) {
            throw cursor.error(column, String.valueOf(tooLong.getMessage()));
        }
    }

    Expression nested(Supplier<Expression> inside) {
        if (++depth > Limits.NESTING) {
            throw cursor.errorHere("the expression is nested deeper than the limit of " + Limits.NESTING);
        }
        Expression expression = inside.get();
        depth--;
        return expression;
    }

    Expression counted(Expression operation) {
        if (++operators > Limits.OPERATORS) {
            throw cursor.errorHere("the expression has more than the limit of " + Limits.OPERATORS + " operators");
        }
        return operation;
    }

    Expression typed(Type type, Supplier<Expression> part) {
        int column = cursor.column();
        return require(column, part.get(), type);
    }

    Expression notCondition(Supplier<Expression> part) {
        int column = cursor.column();
        Expression expression = part.get();
        return expression.type() == Type.CONDITION ? require(column, expression, Type.NUMBER) : expression;
    }

    Expression require(int column, Expression expression, Type type) {
        if (expression.type().canBe(type)) {
            return type == Type.NUMBER && expression.type() != type ? new Expression.AsNumber(expression) : expression;
        }
        String hint = type == Type.CONDITION ? "; compare it, as with == or !=" : "";
        throw cursor.error(column, "expected " + type + ", not " + expression.type() + hint);
    }

    ScenarioError unexpected() {
        if (Stream.of(Relation.values()).anyMatch(relation -> cursor.isAt(relation.symbol))) {
            return cursor.errorHere("a comparison has just two sides; join comparisons with \"and\"");
        }
        String ours = FOREIGN_SYMBOLS.get(String.valueOf(cursor.peek()));
        return ours == null
                ? cursor.unexpected()
                : cursor.errorHere("unexpected \"" + cursor.peek() + "\"; write \"" + ours + "\"");
    }
}
