package dev.rmx.lab.internal.scenario.expression;

import akka.util.ByteString;
import dev.rmx.lab.internal.scenario.expression.Expression.Constant;
import dev.rmx.lab.internal.scenario.expression.Expression.Reference;
import dev.rmx.lab.internal.scenario.source.Cursor;
import dev.rmx.lab.internal.scenario.source.Limits;
import dev.rmx.lab.internal.scenario.source.ScenarioError;
import dev.rmx.lab.internal.scenario.source.StatementFailure;
import java.math.BigInteger;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads one expression from a cursor, with a method for each level of binding, and checks its types. */
public final class ExpressionParser {
    private static final Pattern NUMBER = Pattern.compile("-?(\\d{1,40}|\\d\\p{XDigit}{0,40}[hH])");
    private static final Map<String, String> FOREIGN_SYMBOLS = Map.of("=", "==", "&", "and", "|", "or", "!", "not");

    private final Cursor cursor;
    private final Names names;
    private final Set<String> variables = new TreeSet<>();
    private final Set<String> labels = new TreeSet<>();
    private int operators;
    private int depth;

    public ExpressionParser(Cursor cursor, Names names) {
        this.cursor = cursor;
        this.names = names;
    }

    /** A condition that fills the rest of the line. */
    public Condition condition() {
        int column = cursor.column();
        Expression expression = rest(Type.CONDITION);
        return new Condition(expression, cursor.since(column), variables, labels);
    }

    /** A number, text or word that fills the rest of the line. */
    public Expression value() {
        return notCondition(this::rest);
    }

    public Expression rest(Type type) {
        return typed(type, this::rest);
    }

    private Expression rest() {
        Expression expression = disjunction();
        if (!cursor.isAtEnd()) {
            throw unexpected();
        }
        return expression;
    }

    public Expression number() {
        return typed(Type.NUMBER, this::disjunction);
    }

    /** A number with no operator outside brackets, as a statement takes it among its words. */
    public Expression numberOperand() {
        return typed(Type.NUMBER, this::signed);
    }

    /** An operand and whatever {@code +} joins to it. A {@code -} or {@code /} ends a text, since it may be a name. */
    public Expression joined() {
        int column = cursor.column();
        Expression left = cursor.isAtText() ? product() : notCondition(this::signed);
        while (cursor.take("+")) {
            left = add(column, left);
        }
        return left;
    }

    /** The name that the cursor has just passed, with the index that follows it, if any. */
    public Reference reference(String name) {
        return new Reference(name, cursor.take("[") ? closed("]", this::number) : null);
    }

    /** The name of a variable, which the cursor is at. */
    public Reference variable() {
        Function<String, ScenarioError> error = cursor.errorAt(cursor.column());
        Reference reference = reference(cursor.word());
        names.checkIndex(reference.name(), reference.index() != null, error);
        variables.add(reference.name());
        return reference;
    }

    private Expression disjunction() {
        int column = cursor.column();
        Expression left = conjunction();
        while (cursor.takeWord("or")) {
            left = counted(
                    new Expression.Or(check(column, left, Type.CONDITION), typed(Type.CONDITION, this::conjunction)));
        }
        return left;
    }

    private Expression conjunction() {
        int column = cursor.column();
        Expression left = negation();
        while (cursor.takeWord("and")) {
            left = counted(
                    new Expression.And(check(column, left, Type.CONDITION), typed(Type.CONDITION, this::negation)));
        }
        return left;
    }

    private Expression negation() {
        return cursor.takeWord("not")
                ? counted(new Expression.Not(nested(() -> typed(Type.CONDITION, this::negation))))
                : comparison();
    }

    private Expression comparison() {
        int column = cursor.column();
        Expression left = sum();
        for (Relation relation : Relation.values()) {
            if (cursor.take(relation.symbol)) {
                Expression right = relation.needsNumbers() ? typed(Type.NUMBER, this::sum) : comparand(left);
                check(column, left, relation.needsNumbers() ? Type.NUMBER : left.type());
                return counted(new Expression.Comparison(left, relation, right));
            }
        }
        return left;
    }

    /** After a field that holds words, a bare word is taken as it stands, as {@code expect} takes it. */
    private Expression comparand(Expression left) {
        String word = cursor.peekWord();
        boolean isWord = !word.isEmpty() && !cursor.isAtText() && !names.isValue(word);
        if (isWord
                && left instanceof Expression.Field field
                && (field.type() == Type.WORD || (field.type() == Type.DRIVER_FIELD && !isNumber(word)))) {
            names.checkWord(field.field(), word, cursor.errorAt(cursor.column()));
            return reference(cursor.word());
        }
        return left.type() == Type.DRIVER_FIELD ? notCondition(this::sum) : typed(left.type(), this::sum);
    }

    private Expression sum() {
        int column = cursor.column();
        Expression left = product();
        while (true) {
            if (cursor.take("+")) {
                left = add(column, left);
            } else if (cursor.take("-")) {
                left = arithmetic(column, left, Operator.SUBTRACT, this::product);
            } else {
                return left;
            }
        }
    }

    private Expression add(int leftColumn, Expression left) {
        int column = cursor.column();
        if (cursor.isAtEnd()) {
            throw cursor.errorHere("expected a text in quotes, or a number, after +");
        }
        Expression right = notCondition(this::product);
        if (left.type() != Type.TEXT && right.type() != Type.TEXT) {
            return arithmetic(leftColumn, left, Operator.ADD, () -> check(column, right, Type.NUMBER));
        } else if (left instanceof Constant first && right instanceof Constant second) {
            return text(column, () -> Texts.join(first.value(), second.value()));
        }
        return counted(
                new Expression.Join(left.type() == Type.CONDITION ? check(leftColumn, left, Type.TEXT) : left, right));
    }

    private Expression product() {
        int column = cursor.column();
        Expression left = signed();
        if (left.type() == Type.TEXT) {
            return repeated(column, left);
        }
        while (true) {
            Optional<Operator> operator = Stream.of(Operator.MULTIPLY, Operator.DIVIDE, Operator.REMAINDER)
                    .filter(each -> cursor.take(each.symbol))
                    .findFirst();
            if (operator.isEmpty()) {
                return left;
            }
            left = arithmetic(column, left, operator.get(), this::signed);
        }
    }

    private Expression repeated(int column, Expression text) {
        long times = 1;
        Expression result = text;
        while (cursor.take("*")) {
            if (cursor.isAtEnd()) {
                throw cursor.errorHere("expected how many times, after *");
            }
            Expression factor = numberOperand();
            if (factor instanceof Constant constant && constant.value() instanceof Long count && count >= 0) {
                times = Math.min(times * Math.min(count, Integer.MAX_VALUE), Integer.MAX_VALUE);
            } else if (factor instanceof Constant) {
                throw cursor.error(column, "a text cannot be repeated less than 0 times");
            } else {
                result = counted(new Expression.Repetition(result, factor));
            }
        }
        long all = times;
        if (all == 1) {
            return result;
        }
        if (result instanceof Constant constant) {
            Constant repeated = text(column, () -> Texts.repeat((ByteString) constant.value(), all));
            cursor.countText(((ByteString) repeated.value()).size());
            return repeated;
        }
        return counted(new Expression.Repetition(result, new Constant(Type.NUMBER, all)));
    }

    private Expression signed() {
        if (!isNumber(cursor.peekWord()) && cursor.take("-")) {
            return arithmetic(0, new Constant(Type.NUMBER, 0L), Operator.SUBTRACT, () -> nested(this::signed));
        }
        return operand();
    }

    private Expression operand() {
        int column = cursor.column();
        String word = cursor.peekWord();
        if (cursor.isAtText()) {
            return text(column, () -> Texts.repeat(cursor.text(), 1));
        } else if (cursor.take("(")) {
            return closed(")", this::disjunction);
        } else if (word.isEmpty()) {
            throw cursor.isAtEnd() ? cursor.errorHere("expected a number or a name") : unexpected();
        } else if (isNumber(word)) {
            return literal(column, cursor.word());
        }
        Expression value = names.isVariable(word)
                ? new Expression.Read(variable())
                : names.value(cursor.word(), cursor.errorAt(column));
        if (value instanceof Expression.Field field) {
            labels.add(field.label());
        }
        return value;
    }

    private static boolean isNumber(String word) {
        return NUMBER.matcher(word).matches();
    }

    private Expression literal(int column, String word) {
        boolean hex = Character.toLowerCase(word.charAt(word.length() - 1)) == 'h';
        BigInteger number = hex ? new BigInteger(word.substring(0, word.length() - 1), 16) : new BigInteger(word);
        if (number.bitLength() >= Long.SIZE) {
            throw cursor.error(column, "this number does not fit in 64 bits");
        }
        return new Constant(Type.NUMBER, number.longValue());
    }

    private Constant text(int column, Supplier<ByteString> make) {
        try {
            return new Constant(Type.TEXT, make.get());
        } catch (StatementFailure tooLong) {
            throw cursor.error(column, String.valueOf(tooLong.getMessage()));
        }
    }

    private Expression arithmetic(int leftColumn, Expression left, Operator operator, Supplier<Expression> right) {
        return counted(
                new Expression.Arithmetic(check(leftColumn, left, Type.NUMBER), operator, typed(Type.NUMBER, right)));
    }

    private Expression closed(String bracket, Supplier<Expression> inside) {
        Expression expression = nested(inside);
        if (!cursor.take(bracket)) {
            throw cursor.isAtEnd() ? cursor.errorHere("expected " + bracket) : unexpected();
        }
        return expression;
    }

    private Expression nested(Supplier<Expression> inside) {
        if (++depth > Limits.NESTING) {
            throw cursor.errorHere("the expression is nested deeper than the limit of " + Limits.NESTING);
        }
        Expression expression = inside.get();
        depth--;
        return expression;
    }

    private Expression counted(Expression operation) {
        if (++operators > Limits.OPERATORS) {
            throw cursor.errorHere("the expression has more than the limit of " + Limits.OPERATORS + " operators");
        }
        return operation;
    }

    private Expression typed(Type type, Supplier<Expression> part) {
        int column = cursor.column();
        return check(column, part.get(), type);
    }

    private Expression notCondition(Supplier<Expression> part) {
        int column = cursor.column();
        Expression expression = part.get();
        return expression.type() == Type.CONDITION ? check(column, expression, Type.NUMBER) : expression;
    }

    private Expression check(int column, Expression expression, Type type) {
        if (expression.type().canBe(type)) {
            return type == Type.NUMBER && expression.type() != type ? new Expression.AsNumber(expression) : expression;
        }
        String hint = type == Type.CONDITION ? "; compare it, as with == or !=" : "";
        throw cursor.error(column, "expected " + type + ", not " + expression.type() + hint);
    }

    private ScenarioError unexpected() {
        if (Stream.of(Relation.values()).anyMatch(relation -> cursor.isAt(relation.symbol))) {
            return cursor.errorHere("a comparison has just two sides; join comparisons with \"and\"");
        }
        String ours = FOREIGN_SYMBOLS.get(String.valueOf(cursor.peek()));
        return ours == null
                ? cursor.unexpected()
                : cursor.errorHere("unexpected \"" + cursor.peek() + "\"; write \"" + ours + "\"");
    }
}
