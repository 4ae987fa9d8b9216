package dev.rmx.lab.internal.scenario;

import dev.rmx.lab.internal.scenario.expression.Expression;
import dev.rmx.lab.internal.scenario.expression.ExpressionParser;
import dev.rmx.lab.internal.scenario.expression.Type;
import dev.rmx.lab.internal.scenario.source.Cursor;
import dev.rmx.lab.internal.scenario.source.ScenarioError;
import dev.rmx.lab.internal.scenario.source.SourceLine;
import dev.rmx.lab.internal.scenario.source.StatementFailure;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The words of one statement whose values are known only as it runs. Such a statement is read once with stand-ins, to
 * find its mistakes, and again each time it runs, with its values in place; so no verb needs to know of expressions.
 */
final class Operands {
    private final SourceLine line;
    private final Scope scope;
    private final List<Word> words;
    private final Map<Integer, Expression> byColumn = new TreeMap<>();

    Operands(SourceLine line, List<Word> words, Scope scope) {
        this.line = line;
        this.scope = scope;
        this.words = words;
        words.stream()
                .filter(word -> word.computed() != null)
                .forEach(word -> byColumn.put(word.column(), word.computed()));
    }

    /** Whether this word is a number that is known only as the scenario runs. If so, it is now an operand. */
    boolean takeAsNumber(Word word) {
        if (word.computed() != null) {
            return word.computed().type().canBe(Type.NUMBER);
        } else if (scope.isRereading() || !scope.values().isValue(word.written().replaceFirst("^-", ""))) {
            return false;
        }
        Cursor cursor = new Cursor(line);
        cursor.moveTo(word.column());
        byColumn.put(word.column(), new ExpressionParser(cursor, scope.values()).numberOperand());
        return true;
    }

    /** Why a word that should have been a number is none, if it may have been meant as a name. */
    String hint(Word word) {
        return word.written().matches("\\p{L}.*") ? "; " + scope.values().whyNoValue(word.written()) : "";
    }

    /** The step that was read, or if it has operands, one that reads the statement again with their values. */
    Step complete(Step read, Verb verb) {
        if (byColumn.isEmpty()) {
            return read;
        }
        List<Integer> columns = List.copyOf(byColumn.keySet());
        return new Step.Computed(
                line,
                List.copyOf(byColumn.values()),
                values -> reread(
                        words.stream()
                                .map(word -> columns.contains(word.column())
                                        ? word.withValue(values.get(columns.indexOf(word.column())))
                                        : word)
                                .toList(),
                        verb));
    }

    private Step reread(List<Word> withValues, Verb verb) {
        try {
            return verb.parse(new Args(line, withValues, scope.forRereading(line)));
        } catch (ScenarioError refused) {
            throw new StatementFailure(refused.problem());
        }
    }
}
