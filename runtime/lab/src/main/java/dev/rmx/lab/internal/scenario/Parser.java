package dev.rmx.lab.internal.scenario;

import static java.util.Objects.requireNonNull;

import dev.rmx.lab.internal.scenario.expression.Condition;
import dev.rmx.lab.internal.scenario.expression.Expression;
import dev.rmx.lab.internal.scenario.expression.ExpressionParser;
import dev.rmx.lab.internal.scenario.expression.Type;
import dev.rmx.lab.internal.scenario.source.Cursor;
import dev.rmx.lab.internal.scenario.source.Hints;
import dev.rmx.lab.internal.scenario.source.Limits;
import dev.rmx.lab.internal.scenario.source.ScenarioError;
import dev.rmx.lab.internal.scenario.source.SourceLine;
import dev.rmx.nucleus.Caller;
import dev.rmx.nucleus.ExceptionMode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads the lines and blocks of a scenario, and leaves each other statement's words to its verb. */
final class Parser {
    /** A line whose keyword has been taken. */
    private record Statement(String keyword, int column, Cursor cursor) {
        ScenarioError error(String problem) {
            return cursor.error(column, problem);
        }

        SourceLine line() {
            return cursor.line();
        }
    }

    /** @param closer its {@code end} or {@code else}; null for the script */
    private record Block(List<Step> steps, @Nullable Statement closer) {}

    private static final List<String> MODES = List.of("never", "programmer", "environment", "all");
    private static final Set<String> ALLOWED_IN_ATOMIC = Set.of("let", "set", "if", "assert");

    private final Language language;
    private final String file;
    private final String text;
    private final Set<String> keywords =
            new HashSet<>(List.of("task", "repeat", "on-exception", "if", "else", "while", "atomic", "end"));
    private final ArrayDeque<Cursor> lines = new ArrayDeque<>();
    private final List<Step.Property> sometimes = new ArrayList<>();
    private boolean inAtomic;
    private long textBytes;

    Parser(Language language, String file, String text) {
        this.language = language;
        this.file = file;
        this.text = text;
        keywords.addAll(language.verbs().keySet());
        keywords.addAll(StateStatements.KEYWORDS);
        int number = 0;
        for (String each : text.lines().toList()) {
            Cursor cursor = new Cursor(new SourceLine(file, ++number, each));
            if (!cursor.isAtEnd()) {
                lines.add(cursor);
            }
        }
    }

    Scenario parse() {
        if (lines.isEmpty()) {
            throw new ScenarioError(file, "the file has no statements");
        }
        Scope scope = new Scope(language, allTasks());
        List<Step> script = block(null, scope).steps();
        scope.labels().check();
        statementsRun(script);
        return new Scenario(file, text, script, scope.screens(), sometimes);
    }

    /** Each task's name, and whether it has copies. */
    private Map<String, Boolean> allTasks() {
        Map<String, Boolean> tasks = new HashMap<>();
        for (Cursor line : lines) {
            Cursor cursor = new Cursor(line.line());
            if (cursor.takeWord("task") && !cursor.peekWord().isEmpty()) {
                String name = Lexer.bare(cursor);
                boolean hasCopies = false;
                while (!cursor.isAtEnd()) {
                    hasCopies |= cursor.takeWord("copies") && cursor.isAt("=");
                    cursor.skip();
                }
                tasks.putIfAbsent(name, hasCopies);
            }
        }
        return tasks;
    }

    /** A repeat with a fixed count is sure to run out, so too many rounds in the script can be refused at once. */
    private static long statementsRun(List<Step> steps) {
        long total = 0;
        for (Step step : steps) {
            total += step instanceof Step.Repeat repeat && repeat.times() instanceof Expression.Constant times
                    ? Math.min((Long) times.value(), Integer.MAX_VALUE) * (statementsRun(repeat.body()) + 1)
                    : 1;
            if (total > Limits.STATEMENTS) {
                throw new ScenarioError(
                        step.line(), 1, "the script would run more than the limit of 2,000,000 statements");
            }
        }
        return total;
    }

    private Block block(@Nullable Statement opener, Scope scope) {
        List<Step> steps = new ArrayList<>();
        for (Cursor cursor = lines.poll(); cursor != null; cursor = lines.poll()) {
            Statement statement = keywordOf(cursor, scope);
            if (statement.keyword().equals("end") || statement.keyword().equals("else")) {
                checkCloses(statement, opener);
                return new Block(steps, statement);
            } else if (inAtomic && !ALLOWED_IN_ATOMIC.contains(statement.keyword())) {
                throw statement.error("an atomic block holds only let, set, if and assert");
            }
            steps.add(step(statement, scope));
            textBytes += cursor.textBytes();
            if (textBytes > Limits.TOTAL_BYTES) {
                throw cursor.error(1, "the file's texts come to more than the limit of 128 MiB");
            }
        }
        if (opener != null) {
            throw opener.error("this " + opener.keyword() + " has no end");
        }
        return new Block(steps, null);
    }

    private Statement keywordOf(Cursor cursor, Scope scope) {
        int column = cursor.column();
        if (cursor.isAtText()) {
            throw cursor.errorHere("expected statement, without quotes");
        }
        String word = cursor.word();
        Statement statement = new Statement(word.toLowerCase(Locale.ROOT), column, cursor);
        if (scope.values().isValue(word) && (cursor.isAt("=") || cursor.isAt("["))) {
            throw statement.error("expected a statement; write "
                    + (scope.values().isVariable(word) ? "set" : "let") + " before " + word);
        } else if (cursor.isAt("=")) {
            throw statement.error("expected a statement, not an option");
        } else if (!keywords.contains(statement.keyword())) {
            throw statement.error("unknown statement \"" + word + "\"" + Hints.nearest(word, keywords));
        }
        return statement;
    }

    private static void checkCloses(Statement closer, @Nullable Statement opener) {
        boolean isElse = closer.keyword().equals("else");
        if (isElse && (opener == null || !opener.keyword().equals("if"))) {
            throw closer.error("this else has no if to belong to");
        } else if (opener == null) {
            throw closer.error("this end has no task or repeat to close, nor any other block");
        } else if (isElse && !closer.cursor().isAtEnd()) {
            throw closer.cursor()
                    .errorHere("else stands alone on its line; a further if goes inside it, with its own end");
        } else if (!closer.cursor().isAtEnd()) {
            throw closer.cursor().unexpected();
        }
    }

    private Step step(Statement statement, Scope scope) {
        return switch (statement.keyword()) {
            case "repeat" -> repeat(statement, scope);
            case "if" -> branch(statement, scope);
            case "while" -> new Step.While(statement.line(), condition(statement, scope), body(statement, scope));
            case "atomic" -> atomic(statement, scope);
            case "on-exception" -> onException(statement, scope);
            case "task" -> task(statement, scope);
            default ->
                StateStatements.KEYWORDS.contains(statement.keyword())
                        ? state(statement, scope)
                        : withWords(
                                statement,
                                scope,
                                requireNonNull(language.verbs().get(statement.keyword())));
        };
    }

    private Step state(Statement statement, Scope scope) {
        Step step = new StateStatements(statement.cursor(), scope, statement::error).parse(statement.keyword());
        if (step instanceof Step.Property property && !property.isAlways()) {
            sometimes.add(property);
        }
        return step;
    }

    private static Condition condition(Statement statement, Scope scope) {
        return new ExpressionParser(statement.cursor(), scope.values()).condition();
    }

    private Step repeat(Statement statement, Scope scope) {
        int column = statement.cursor().column();
        Expression times = new ExpressionParser(statement.cursor(), scope.values()).rest(Type.NUMBER);
        if (times instanceof Expression.Constant constant && (Long) constant.value() < 0) {
            throw statement.cursor().error(column, "cannot repeat " + constant.value() + " times");
        }
        checkDepth(scope, statement.cursor().errorAt(column));
        return new Step.Repeat(statement.line(), times, body(statement, scope));
    }

    private Step branch(Statement statement, Scope scope) {
        Condition condition = condition(statement, scope);
        checkDepth(scope, statement::error);
        Block then = block(statement, scope.inBlock());
        Statement closer = requireNonNull(then.closer());
        return new Step.If(
                statement.line(),
                condition,
                then.steps(),
                closer.keyword().equals("else") ? body(closer, scope) : List.of());
    }

    private Step atomic(Statement statement, Scope scope) {
        args(statement, scope).finish();
        inAtomic = true;
        List<Step> body = body(statement, scope);
        inAtomic = false;
        return new Step.Atomic(statement.line(), body);
    }

    private Step onException(Statement statement, Scope scope) {
        Args args = args(statement, scope);
        if (!scope.isInTask()) {
            throw args.error("on-exception can stand only inside a task");
        }
        ExceptionMode mode = ExceptionMode.values()[MODES.indexOf(args.nextKeyword("mode", MODES))];
        args.finish();
        return new Step.OnException(statement.line(), mode, body(statement, scope));
    }

    /** The heading is read again if it has expressions, but the body only once. */
    private Step task(Statement statement, Scope scope) {
        List<Step> body = new ArrayList<>();
        return withWords(
                statement,
                scope,
                args -> language.tasks().parse(args, () -> {
                    if (!args.scope().isRereading()) {
                        args.finish();
                        Scope inner = scope.inTask();
                        body.addAll(body(statement, inner));
                        inner.values().labels().check();
                    }
                    return body;
                }));
    }

    private Step withWords(Statement statement, Scope scope, Verb verb) {
        Args args = args(statement, scope);
        int names = scope.size();
        Step read = verb.parse(args);
        args.finish();
        boolean setsUp = !scope.isInTask()
                && (scope.size() > names || statement.keyword().equals("start"));
        return args.operands().complete(asSetUp(read, setsUp), again -> {
            again.nextWord("a statement");
            return asSetUp(verb.parse(again), setsUp);
        });
    }

    private static Step asSetUp(Step step, boolean setsUp) {
        return setsUp && step instanceof Step.Invoke call && call.priority() == Caller.DEFAULT_PRIORITY
                ? new Step.SetUp(call)
                : step;
    }

    /** The statement's words, of which the keyword has been taken. */
    private Args args(Statement statement, Scope scope) {
        List<Word> words =
                new ArrayList<>(List.of(new Word(null, 0, statement.keyword(), null, statement.column(), null)));
        words.addAll(Lexer.words(statement.cursor(), scope.values()));
        Args args = new Args(statement.line(), words, scope);
        args.nextWord("a statement");
        return args;
    }

    private List<Step> body(Statement opener, Scope scope) {
        checkDepth(scope, opener::error);
        return block(opener, scope.inBlock()).steps();
    }

    private static void checkDepth(Scope scope, Function<String, ScenarioError> error) {
        if (scope.depth() == Limits.NESTING) {
            throw error.apply("blocks are nested deeper than the limit of " + Limits.NESTING);
        }
    }
}
