package dev.rmx.lab.internal.scenario.expression;

import akka.util.ByteString;
import dev.rmx.lab.internal.scenario.expression.Expression.Constant;
import dev.rmx.lab.internal.scenario.expression.Expression.Reference;
import dev.rmx.lab.internal.scenario.source.Cursor;
import dev.rmx.lab.internal.scenario.source.ScenarioError;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads one expression from a cursor, with a method for each level of binding. */
public final class ExpressionParser {
    private static final Pattern NUMBER = Pattern.compile("-?(\\d{1,40}|\\d\\p{XDigit}{0,40}[hH])");

    private final Cursor cursor;
    private final Names names;
    private final ExpressionChecks checks;
    private final Set<String> variables = new TreeSet<>();
    private final Set<String> labels = new TreeSet<>();

    public ExpressionParser(Cursor cursor, Names names) {
        this.cursor = cursor;
        this.names = names;
        checks = new ExpressionChecks(cursor);
    }

    /** A condition that fills the rest of the line. */
    public Condition condition() {
        int column = cursor.column();
        Expression expression = rest(Type.CONDITION);
        return new Condition(expression, cursor.since(column), variables, labels);
    }

    /** A number, text or word that fills the rest of the line. */
    public Expression value() {
        return checks.notCondition(this::rest);
    }

    public Expression rest(Type type) {
        return checks.typed(type, this::rest);
    }

    private Expression rest() {
        Expression expression = disjunction();
        if (!cursor.isAtEnd()) {
            throw checks.unexpected();
        }
        return expression;
    }

    public Expression number() {
        return checks.typed(Type.NUMBER, this::disjunction);
    }

    /** A number with no operator outside brackets, as a statement takes it among its words. */
    public Expression numberOperand() {
        return checks.typed(Type.NUMBER, this::signed);
    }

    /** An operand and whatever {@code +} joins to it. A {@code -} or {@code /} ends a text, since it may be a name. */
    public Expression joined() {
        int column = cursor.column();
        Expression left = cursor.isAtText() ? product() : checks.notCondition(this::signed);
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
            left = checks.counted(new Expression.Or(
                    checks.require(column, left, Type.CONDITION), checks.typed(Type.CONDITION, this::conjunction)));
        }
        return left;
    }

    private Expression conjunction() {
        int column = cursor.column();
        Expression left = negation();
        while (cursor.takeWord("and")) {
            left = checks.counted(new Expression.And(
                    checks.require(column, left, Type.CONDITION), checks.typed(Type.CONDITION, this::negation)));
        }
        return left;
    }

    private Expression negation() {
        return cursor.takeWord("not")
                ? checks.counted(new Expression.Not(checks.nested(() -> checks.typed(Type.CONDITION, this::negation))))
                : comparison();
    }

    private Expression comparison() {
        int column = cursor.column();
        Expression left = sum();
        for (Relation relation : Relation.values()) {
            if (cursor.take(relation.symbol)) {
                Expression right = relation.needsNumbers() ? checks.typed(Type.NUMBER, this::sum) : comparand(left);
                checks.require(column, left, relation.needsNumbers() ? Type.NUMBER : left.type());
                return checks.counted(new Expression.Comparison(left, relation, right));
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
        return left.type() == Type.DRIVER_FIELD ? checks.notCondition(this::sum) : checks.typed(left.type(), this::sum);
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
            throw cursor.errorHere("expected a number or a text after +");
        }
        Expression right = checks.notCondition(this::product);
        if (left.type() != Type.TEXT && right.type() != Type.TEXT) {
            return arithmetic(leftColumn, left, Operator.ADD, () -> checks.require(column, right, Type.NUMBER));
        } else if (left instanceof Constant first && right instanceof Constant second) {
            return checks.text(column, () -> Texts.join(first.value(), second.value()));
        }
        return checks.counted(new Expression.Join(
                left.type() == Type.CONDITION ? checks.require(leftColumn, left, Type.TEXT) : left, right));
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
                result = checks.counted(new Expression.Repetition(result, factor));
            }
        }
        long all = times;
        if (all == 1) {
            return result;
        }
        if (result instanceof Constant constant) {
            Constant repeated = checks.text(column, () -> Texts.repeat((ByteString) constant.value(), all));
            cursor.countText(((ByteString) repeated.value()).size());
            return repeated;
        }
        return checks.counted(new Expression.Repetition(result, new Constant(Type.NUMBER, all)));
    }

    private Expression signed() {
        if (!isNumber(cursor.peekWord()) && cursor.take("-")) {
            return arithmetic(0, new Constant(Type.NUMBER, 0L), Operator.SUBTRACT, () -> checks.nested(this::signed));
        }
        return operand();
    }

    private Expression operand() {
        int column = cursor.column();
        String word = cursor.peekWord();
        if (cursor.isAtText()) {
            return checks.text(column, () -> Texts.repeat(cursor.text(), 1));
        } else if (cursor.take("(")) {
            return closed(")", this::disjunction);
        } else if (word.isEmpty()) {
            throw cursor.isAtEnd() ? cursor.errorHere("expected a number or a name") : checks.unexpected();
        } else if (isNumber(word)) {
            return checks.literal(column, cursor.word());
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

    private Expression arithmetic(int leftColumn, Expression left, Operator operator, Supplier<Expression> right) {
        return checks.counted(new Expression.Arithmetic(
                checks.require(leftColumn, left, Type.NUMBER), operator, checks.typed(Type.NUMBER, right)));
    }

    private Expression closed(String bracket, Supplier<Expression> inside) {
        Expression expression = checks.nested(inside);
        if (!cursor.take(bracket)) {
            throw cursor.isAtEnd() ? cursor.errorHere("expected " + bracket) : checks.unexpected();
        }
        return expression;
    }
}
