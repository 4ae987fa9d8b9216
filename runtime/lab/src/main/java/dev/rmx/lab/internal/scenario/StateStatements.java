package dev.rmx.lab.internal.scenario;

import dev.rmx.lab.internal.scenario.expression.Expression;
import dev.rmx.lab.internal.scenario.expression.ExpressionParser;
import dev.rmx.lab.internal.scenario.expression.Type;
import dev.rmx.lab.internal.scenario.source.Cursor;
import dev.rmx.lab.internal.scenario.source.Limits;
import dev.rmx.lab.internal.scenario.source.ScenarioError;
import dev.rmx.lab.internal.scenario.source.SourceLine;
import dev.rmx.lab.internal.scenario.source.StatementFailure;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** Reads the one-line statements that give values and test them. The cursor has just passed the keyword. */
final class StateStatements {
    static final Set<String> KEYWORDS =
            Set.of(Scope.VARIABLE, "let", "set", "choose", "assert", "wait-until", "always", "sometimes");

    private final Cursor cursor;
    private final Scope scope;
    private final SourceLine line;
    private final Function<String, ScenarioError> atKeyword;

    StateStatements(Cursor cursor, Scope scope, Function<String, ScenarioError> atKeyword) {
        this.cursor = cursor;
        this.scope = scope;
        this.line = cursor.line();
        this.atKeyword = atKeyword;
    }

    Step parse(String keyword) {
        return switch (keyword) {
            case Scope.VARIABLE -> variable();
            case "let" -> let();
            case "set" -> set();
            case "choose" -> choose();
            case "assert" -> new Step.Assert(line, expression().condition());
            case "wait-until" -> waitUntil();
            case "always", "sometimes" -> property(keyword);
            default -> throw new IllegalArgumentException(keyword);
        };
    }

    private Step variable() {
        scope.checkDeclarable(atKeyword);
        Function<String, ScenarioError> atName = cursor.errorAt(cursor.column());
        String name = name();
        scope.checkUnused(name, atName);
        scope.values().checkNew(name, atName);
        if (scope.values().isLocal(name) || name.equals(Scope.ROOT)) {
            throw atName.apply("\"" + name + "\" already has a meaning in the script; use another name");
        }
        equalsSign("variable " + name + " = 0");
        List<Expression> operands = new ArrayList<>(List.of(expression().number()));
        if (cursor.takeWord("copies")) {
            equalsSign("copies=2");
            Function<String, ScenarioError> atCount = cursor.errorAt(cursor.column());
            operands.add(expression().numberOperand());
            if (operands.get(1) instanceof Expression.Constant constant) {
                copies(constant.value(), atCount::apply);
            }
        }
        end();
        scope.declare(new Scope.Name(name, Scope.VARIABLE, line.number(), null, ""), operands.size() > 1);
        return new Step.Computed(
                line,
                operands,
                values -> new Step.DeclareVariable(
                        line, name, values.size() > 1 ? copies(values.get(1), StatementFailure::new) : 0, (Long)
                                values.get(0)));
    }

    private static int copies(Object value, Function<String, RuntimeException> error) {
        long count = (Long) value;
        if (count < 1 || count > Limits.COPIES) {
            throw error.apply("copies: expected a number from 1 to " + Limits.COPIES + ", not " + count);
        }
        return (int) count;
    }

    private Step let() {
        Function<String, ScenarioError> atName = cursor.errorAt(cursor.column());
        String name = name();
        if (scope.values().isVariable(name)) {
            throw atName.apply("\"" + name + "\" is a variable; write it with set");
        }
        equalsSign("let " + name + " = 0");
        Expression value = expression().value();
        scope.values().define(name, value.type(), atName);
        return new Step.Let(line, name, value);
    }

    private Step set() {
        String name = cursor.peekWord();
        if (scope.values().isLocal(name)) {
            throw cursor.errorHere("\"" + name + "\" is no variable; give it another value with let");
        } else if (!scope.values().isVariable(name)) {
            Function<String, ScenarioError> atName = cursor.errorAt(cursor.column());
            scope.resolve(name(), Scope.VARIABLE, false, atName);
        }
        Expression variable = expression().variable();
        equalsSign("set " + name + " = 0");
        return new Step.Computed(
                line,
                List.of(variable, expression().rest(Type.NUMBER)),
                values -> new Step.Write(line, (String) values.get(0), (Long) values.get(1)));
    }

    private Step choose() {
        Function<String, ScenarioError> atName = cursor.errorAt(cursor.column());
        String name = name();
        int column = cursor.column();
        Expression least = expression().numberOperand();
        Expression most = expression().numberOperand();
        end();
        if (least instanceof Expression.Constant from && most instanceof Expression.Constant to) {
            ControlFlow.problemWithRange((Long) from.value(), (Long) to.value()).ifPresent(problem -> {
                throw cursor.error(column, problem);
            });
        }
        scope.values().define(name, Type.NUMBER, atName);
        return new Step.Choose(line, name, least, most);
    }

    private Step waitUntil() {
        if (!scope.isInTask()) {
            throw atKeyword.apply("wait-until can stand only inside a task");
        }
        return new Step.WaitUntil(line, expression().condition());
    }

    private Step property(String keyword) {
        if (scope.isInTask()) {
            throw atKeyword.apply(keyword + " can stand only in the script");
        }
        return new Step.Property(line, keyword.equals("always"), expression().condition());
    }

    private ExpressionParser expression() {
        return new ExpressionParser(cursor, scope.values());
    }

    private String name() {
        if (cursor.peekWord().isEmpty()) {
            throw cursor.errorHere("expected a name");
        }
        return cursor.word();
    }

    private void equalsSign(String example) {
        if (cursor.isAt("==") || !cursor.take("=")) {
            throw cursor.errorHere("expected =, as in " + example);
        }
    }

    private void end() {
        if (!cursor.isAtEnd()) {
            throw cursor.unexpected();
        }
    }
}
